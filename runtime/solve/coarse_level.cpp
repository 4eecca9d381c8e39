// The matrix is minus the Jacobian of the rate. It is block tridiagonal in the cells, but for the
// mass pin, a term of rank one that the Sherman-Morrison formula takes care of.
#include "solve/coarse_level.hpp"

#include "solve/observables.hpp"

namespace burnett {

using Eigen::MatrixXd;
using Eigen::VectorXd;

CoarseLevel::CoarseLevel(const Flow& flow, const std::optional<MassPin>& pin, int degree,
                         const Field& g, std::span<const double> inertia)
    : flow_(&flow),
      space_(flow, degree, g),
      jacobians_(space_.collision_jacobians(g)),
      cells_(flow.grid().cells()) {
  const Element& element = flow.grid().element();
  const int size = space_.size(), last = flow.grid().cells() - 1;
  // Of the nodes that move left and right, which enter at the right and left end.
  const std::vector<MatrixXd> flux[2] = {
      space_.project_diagonal(flow.streaming().entering_speeds(1)),
      space_.project_diagonal(flow.streaming().entering_speeds(0))};
  for (int c = 0; c <= last; ++c) {
    Cell& cell = cells_[c];
    for (int side = 0; side < 2; ++side) {
      cell.sends[side].resize(size, element.points * size);
      for (int j = 0; j < element.points; ++j) {
        cell.sends[side].middleCols(j * size, size) =
            element.trace[side][j] * flux[side][c * element.points + j];
      }
    }
    MatrixXd block = diagonal_block(c, flux, inertia);
    if (c == 0) add_wall(0, block);
    if (c == last) add_wall(1, block);
    if (c > 0)
      block -= lifted(c, 0, cells_[c - 1].sends[1] * cells_[c - 1].from_right * cell.sends[0]);
    cell.pivot.compute(block);
    if (c < last) cell.from_right = cell.pivot.solve(lifted(c, 1, MatrixXd::Identity(size, size)));
  }

  if (!pin) return;
  const VectorXd shape = space_.restrict(pin->shape.data());
  pin_response_.resize(element.points * size, last + 1);
  for (int point = 0; point < g.points(); ++point) {
    pin_response_.reshaped(size, g.points()).col(point) = pin->amplitude[point] * shape;
  }
  solve(pin_response_);
}

MatrixXd CoarseLevel::diagonal_block(int cell, const std::vector<MatrixXd> (&flux)[2],
                                     std::span<const double> inertia) const {
  const Grid& grid = flow_->grid();
  const Element& element = grid.element();
  const int size = space_.size(), first = cell * element.points;
  // Without the pin the matrix is singular. This far smaller shift makes it safe to factor.
  const double shift = 1e-9 / (grid.length() * (1 + grid.length()));

  MatrixXd block = -lifted(cell, 0, cells_[cell].sends[0]) - lifted(cell, 1, cells_[cell].sends[1]);
  for (int j = 0; j < element.points; ++j) {
    const MatrixXd whole_flux = (flux[0][first + j] + flux[1][first + j]) / grid.width(cell);
    for (int i = 0; i < element.points; ++i) {
      block.block(i * size, j * size, size, size) -=
          element.volume[i * element.points + j] * whole_flux;
    }
    auto own = block.block(j * size, j * size, size, size);
    own -= jacobians_[first + j];
    own.diagonal().array() += inertia[first + j] + shift;
  }
  return block;
}

MatrixXd CoarseLevel::lifted(int cell, int side, const Eigen::Ref<const MatrixXd>& flux) const {
  const Element& element = flow_->grid().element();
  const double scale = (side == 0 ? 1 : -1) / flow_->grid().width(cell);
  MatrixXd rate(element.points * flux.rows(), flux.cols());
  for (int i = 0; i < element.points; ++i)
    rate.middleRows(i * flux.rows(), flux.rows()) = scale * element.lift[side][i] * flux;
  return rate;
}

VectorXd CoarseLevel::reflected_flux(int side, const double* gas, const double* known) const {
  std::vector<double> ghost(flow_->basis().stride());
  flow_->streaming().end(side).wall.value().reflect(gas, ghost.data());
  const double* speeds = flow_->streaming().entering_speeds(side);
  for (std::size_t j = 0; j < ghost.size(); ++j)
    ghost[j] = speeds[j] * (ghost[j] - (known != nullptr ? known[j] : 0));
  return space_.restrict(ghost.data());
}

void CoarseLevel::add_wall(int side, MatrixXd& block) const {
  if (!flow_->streaming().end(side).wall) return;
  const Element& element = flow_->grid().element();
  const int size = space_.size(), cell = side * (flow_->grid().cells() - 1);
  MatrixXd flux(size, block.cols());
  for (int j = 0; j < element.points; ++j) {
    for (int a = 0; a < size; ++a) {
      std::vector<double> gas(flow_->basis().stride());
      space_.prolong(cell * element.points + j, element.trace[side][j] * VectorXd::Unit(size, a),
                     gas.data());
      flux.col(j * size + a) = reflected_flux(side, gas.data(), nullptr);
    }
  }
  block -= lifted(cell, side, flux);
}

void CoarseLevel::solve(MatrixXd& rates) const {
  const int cells = static_cast<int>(cells_.size());
  for (int c = 0; c < cells; ++c) {
    VectorXd rate = rates.col(c);
    if (c > 0) rate += lifted(c, 0, cells_[c - 1].sends[1] * rates.col(c - 1));
    rates.col(c) = cells_[c].pivot.solve(rate);
  }
  for (int c = cells - 2; c >= 0; --c)
    rates.col(c) += cells_[c].from_right * (cells_[c + 1].sends[0] * rates.col(c + 1));
}

double CoarseLevel::mass(const MatrixXd& coarse) const {
  double sum = 0;
  for (int point = 0; point < flow_->grid().points(); ++point)
    sum += flow_->grid().weight(point) * coarse(point * space_.size());
  return sum;
}

// What the sweep leaves of the residual is what it left out of the operator: the collisions beyond
// its damping, the walls' diffuse part, and the pin.
void CoarseLevel::correct(std::span<const double> damping, const double* entering, Field& d) const {
  const Element& element = flow_->grid().element();
  const int size = space_.size(), cells = flow_->grid().cells();
  MatrixXd change(element.points * size, cells);
  Eigen::Map<MatrixXd> by_point(change.data(), size, d.points());
  double swept_mass = 0;
  for (int point = 0; point < d.points(); ++point) {
    const VectorXd swept = space_.restrict(d[point]);
    by_point.col(point) = damping[point] * swept + jacobians_[point] * swept;
    swept_mass += flow_->grid().weight(point) * swept[0];
  }
  for (int side = 0; side < 2; ++side) {
    if (!flow_->streaming().end(side).wall) continue;
    const int cell = side * (cells - 1);
    const std::vector<double> gas = interpolate({cell * element.points, element.trace[side]}, d);
    change.col(cell) += lifted(cell, side, reflected_flux(side, gas.data(), entering));
  }

  solve(change);
  if (pin_response_.size() > 0)
    change -= (swept_mass + mass(change)) / (1 + mass(pin_response_)) * pin_response_;
  for (int point = 0; point < d.points(); ++point)
    space_.prolong(point, by_point.col(point), d[point]);
}

}  // namespace burnett
