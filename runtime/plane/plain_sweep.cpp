#include <Eigen/LU>

#include "plane/cell_sweep.hpp"

namespace burnett::plane {
namespace {

using Values = Eigen::MatrixXd;  // [point][chain and speed]

// Adds the sides to a cell's equations.
void add_sides(const RaySweep& ray, int cell, const std::vector<Values>& f, Eigen::MatrixXd& matrix,
               Values& right) {
  const Grid& grid = ray.grid;
  const Element& element = grid.element(cell);
  const Point direction = ray.basis.nodes().directions[ray.angle];
  for (int side = 0; side < element.sides(); ++side) {
    const Link& link = grid.topology().links[cell][side];
    for (int g = 0; g <= grid.degree(); ++g) {
      const Eigen::VectorXd trace = element.traces[side].row(g);
      const int place = link.cell < 0 ? grid.first_edge_point(link) + g : 0;
      const EdgePoint& point = grid.edge_points()[place];
      const double flow =
          link.cell < 0 ? dot(direction, point.normal) * point.length
                        : dot(direction, grid.normal(cell, side)) * element.side_rule.weights[g];
      if (flow >= 0) {
        matrix += flow * trace * trace.transpose();
      } else if (link.cell < 0) {
        right -= flow * trace *
                 Eigen::RowVectorXd::Map(ray.edge_values + place * right.cols(), right.cols());
      } else {
        right -= flow * trace * grid.element(link.cell).traces[link.side].row(grid.degree() - g) *
                 f[link.cell];
      }
    }
  }
}

Values solve_cell(const RaySweep& ray, int cell, const std::vector<Values>& f) {
  const polar::Basis& basis = ray.basis;
  const Element& element = ray.grid.element(cell);
  const Point direction = basis.nodes().directions[ray.angle];
  const int n = element.size(), first = ray.grid.first_point(cell);
  Eigen::MatrixXd matrix(n, n);
  Eigen::VectorXd absorption(n);
  Values right = Values::Zero(n, basis.ray_size());
  for (int q = 0; q < n; ++q) {
    const GridPoint& point = ray.grid.points()[first + q];
    matrix.col(q) = -dot(direction, point.by_x) * element.slope_x.col(q) -
                    dot(direction, point.by_y) * element.slope_y.col(q);
    absorption[q] =
        point.area * ray.source.at(first + q)[polar::DistributionRows(basis.modes()).rate];
    std::vector<double> source(basis.ray_size());
    polar::evaluate(basis, ray.source.at(first + q), ray.angle, source.data());
    for (int j = 0; j < basis.ray_size(); ++j)
      right(q, j) = point.area * source[j] * basis.slowness_row()[j % basis.stride()];
  }
  add_sides(ray, cell, f, matrix, right);
  for (int j = 0; j < basis.ray_size(); ++j) {
    Eigen::MatrixXd whole = matrix;
    whole.diagonal() += absorption * basis.slowness_row()[j % basis.stride()];
    right.col(j) = whole.partialPivLu().solve(right.col(j));
  }
  return right;
}

}  // namespace

void sweep_cells_plainly(const RaySweep& ray) {
  const Grid& grid = ray.grid;
  const polar::Basis& basis = ray.basis;
  std::vector<Values> f(grid.cells());
  for (const Schedule::Visit& visit : ray.schedule.visits) {
    const int cell = visit.cell;
    f[cell] = solve_cell(ray, cell, f);
    for (int k = 0; k < basis.chains(); ++k) {
      const polar::Modes::Chain& chain = basis.modes().chains()[k];
      for (int r = 0; r <= chain.degree; ++r) {
        const Eigen::VectorXd sums = f[cell].middleCols(k * basis.stride(), basis.stride()) *
                                     Eigen::VectorXd::Map(basis.weighted_power(r), basis.stride());
        for (int q = 0; q < sums.size(); ++q)
          ray.powers.at(grid.first_point(cell) + q)[chain.first_power + r] = sums[q];
      }
    }
  }
  double* values = ray.edge_values;
  for (const EdgePoint& point : grid.edge_points()) {
    if (dot(basis.nodes().directions[ray.angle], point.normal) > 0) {
      Eigen::RowVectorXd::Map(values, basis.ray_size()) =
          grid.element(point.cell).traces[point.side].row(point.index) * f[point.cell];
    }
    values += basis.ray_size();
  }
}

}  // namespace burnett::plane
