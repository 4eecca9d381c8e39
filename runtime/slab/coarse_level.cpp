// The matrix is minus the Jacobian of the rate. It is block tridiagonal in the cells, but for the
// mass pins, terms of rank one that Woodbury's formula takes care of.
#include "slab/coarse_level.hpp"

#include <Eigen/LU>

#include "slab/observables.hpp"

namespace burnett::slab {

using Eigen::MatrixXd;
using Eigen::VectorXd;
using numerics::add_product;

CoarseLevel::CoarseLevel(const Flow& flow, CoarseSpace space, const std::vector<MassPin>& pins,
                         double inertia)
    : flow_(&flow),
      space_(std::move(space)),
      inertia_(inertia),
      cells_(flow.grid().cells()),
      pins_(&pins) {
  const Grid& grid = flow.grid();
  const int size = space_.size(), last = grid.cells() - 1;
  if (flow.force()) {
    const physics::Vector3& a = flow.setup().force.acceleration;
    force_ = force_matrix(a);
    sideways_force_ = force_matrix({0, a[1], a[2]});
  }
  for (int c = 0; c <= last; ++c) {
    Cell& cell = cells_[c];
    MatrixXd block = diagonal_block(c);
    for (int side = 0; side < 2; ++side) {
      if (c != side * last || !flow.streaming().end(side).is_wall()) continue;
      const CoarseWall& wall = walls_[side].emplace(flow, space_, side);
      lift(c, side, -1, wall.matrix(space_, cell.sends[side]), block);
    }
    if (c > 0) {
      const MatrixXd returned = product(cells_[c - 1].sends[1], cells_[c - 1].from_right);
      lift(c, 0, -1, product(returned, cell.sends[0]), block);
    }
    cell.pivot = numerics::LuFactors(block);
    if (c == last) break;
    cell.from_right.setZero(block.rows(), size);
    lift(c, 1, 1, MatrixXd::Identity(size, size).eval(), cell.from_right);
    cell.pivot.solve(cell.from_right);
  }

  if (pins.empty()) return;
  MatrixXd feedback = MatrixXd::Identity(std::ssize(pins), std::ssize(pins));
  for (int k = 0; k < std::ssize(pins); ++k) {
    const Eigen::Map<const VectorXd> amplitude(pins[k].amplitude.data(), grid.points());
    MatrixXd response = space_.restrict(pins[k].shape.data()) * amplitude.transpose();
    response.resize(grid.element().points * size, grid.cells());  // keeps the values
    solve(response);
    feedback.col(k) += masses(response);
    pin_responses_.push_back(std::move(response));
  }
  pin_gains_ = feedback.partialPivLu().inverse();
}

MatrixXd CoarseLevel::diagonal_block(int cell) {
  const Grid& grid = flow_->grid();
  const Element& element = grid.element();
  const int size = space_.size(), width = element.points * size;
  // Without the pin the matrix is singular. This far smaller shift makes it safe to factor.
  const double shift = 1e-9 / (grid.length() * (1 + grid.length()));

  MatrixXd block = MatrixXd::Zero(width, width);
  for (int side = 0; side < 2; ++side) {
    MatrixXd& sends = cells_[cell].sends[side];
    sends.resize(size, width);
    for (int j = 0; j < element.points; ++j) {
      const MatrixXd flux = space_.project_diagonal(cell * element.points + j,
                                                    flow_->streaming().entering_speeds(1 - side));
      sends.middleCols(j * size, size) = element.trace[side][j] * flux;
      for (int i = 0; i < element.points; ++i) {
        block.block(i * size, j * size, size, size) -=
            element.volume[i * element.points + j] / grid.width(cell) * flux;
      }
    }
    lift(cell, side, -1, sends, block);
  }
  for (int j = 0; j < element.points; ++j) {
    auto own = block.block(j * size, j * size, size, size);
    own -= space_.collisions(cell * element.points + j);
    if (force_.size() > 0) own -= force_;
    own.diagonal().array() += inertia_ + shift;
  }
  return block;
}

void CoarseLevel::lift(int cell, int side, double share, const numerics::Input& flux,
                       const numerics::Output& rate) const {
  const Element& element = flow_->grid().element();
  const double scale = (side == 0 ? share : -share) / flow_->grid().width(cell);
  for (int i = 0; i < element.points; ++i) {
    const double factor = scale * element.lift[side][i];
    for (int j = 0; j < flux.columns; ++j) {
      VectorXd::Map(rate.column(j) + i * flux.rows, flux.rows) +=
          factor * VectorXd::Map(flux.column(j), flux.rows);
    }
  }
}

MatrixXd CoarseLevel::force_matrix(const physics::Vector3& acceleration) const {
  const BodyForce force(flow_->mixture(), flow_->scaling(), acceleration);
  MatrixXd matrix(space_.size(), space_.size());
  for (int a = 0; a < space_.size(); ++a) {
    std::vector<double> state(flow_->mixture().stride()), rate(state.size());
    space_.prolong(0, VectorXd::Unit(space_.size(), a).eval().data(), state.data());
    force.add(1, state.data(), rate.data());
    matrix.col(a) = space_.restrict(rate.data());
  }
  return matrix;
}

void CoarseLevel::solve(MatrixXd& rates) const {
  const int cells = static_cast<int>(cells_.size());
  VectorXd flux(space_.size());
  const auto find_flux = [&](int c, int side) {
    flux.setZero();
    add_product(cells_[c].sends[side], rates.col(c), flux);
  };
  for (int c = 0; c < cells; ++c) {
    if (c > 0) lift(c, 0, 1, flux, rates.col(c));
    cells_[c].pivot.solve(rates.col(c));
    find_flux(c, 1);
  }
  for (int c = cells - 2; c >= 0; --c) {
    find_flux(c + 1, 0);
    add_product(cells_[c].from_right, flux, rates.col(c));
  }
}

VectorXd CoarseLevel::masses(const MatrixXd& coarse) const {
  const auto mass_of = [&](int c) {
    double sum = 0;
    for (int point = 0; point < flow_->grid().points(); ++point)
      sum += flow_->grid().weight(point) * coarse(point * space_.size() + c * space_.functions());
    return sum;
  };
  VectorXd watched(pins_->size());
  for (int k = 0; k < watched.size(); ++k) watched[k] = (*pins_)[k].mass(mass_of);
  return watched;
}

// What the sweep leaves of the residual is what it left out of the operator: the collisions beyond
// its damping, a force across x, the walls' diffuse part, and the pin.
void CoarseLevel::correct(std::span<const double> damping, const double* entering, bool force_swept,
                          numerics::Field& d) const {
  const Element& element = flow_->grid().element();
  const int size = space_.size(), cells = flow_->grid().cells();
  MatrixXd change(element.points * size, cells);
  Eigen::Map<MatrixXd> by_point(change.data(), size, d.points());
  const velocity::MixtureBasis& mixture = flow_->mixture();
  const int n = space_.functions();
  MatrixXd swept(size, d.points());
  space_.restrict({d.data(), d.stride(), d.points()}, swept);
  for (int point = 0; point < d.points(); ++point) {
    for (int c = 0; c < mixture.size(); ++c) {
      by_point.col(point).segment(c * n, n) =
          (damping[c * d.points() + point] - inertia_) * swept.col(point).segment(c * n, n);
    }
    add_product(space_.collisions(point), swept.col(point), by_point.col(point));
  }
  if (force_.size() > 0 && !force_swept) add_product(sideways_force_, swept, by_point);
  for (int side = 0; side < 2; ++side) {
    if (!walls_[side]) continue;
    const int cell = side * (cells - 1);
    const std::vector<double> gas = interpolate({cell * element.points, element.trace[side]}, d);
    lift(cell, side, 1, walls_[side]->reflected(space_, gas, entering), change.col(cell));
  }

  solve(change);
  if (!pins_->empty()) {
    const VectorXd lacks = pin_gains_ * (masses(swept) + masses(change));
    for (int k = 0; k < lacks.size(); ++k) change -= lacks[k] * pin_responses_[k];
  }
  for (int point = 0; point < d.points(); ++point) {
    space_.prolong(point, by_point.col(point).data(), d[point]);
  }
}

}  // namespace burnett::slab
