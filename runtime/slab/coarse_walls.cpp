#include "slab/coarse_walls.hpp"

namespace burnett::slab {

using Eigen::MatrixXd;
using Eigen::VectorXd;

// The coarse wall emits the gas's own Maxwellian. The true emission can be a narrow, fast beam,
// whose few low moments would make the coarse equations resonate; leaving it out is an error of
// rank one.
CoarseWall::CoarseWall(const Flow& flow, const CoarseSpace& space, int side)
    : flow_(&flow), side_(side), point_(side * (flow.grid().points() - 1)) {
  const End& end = flow.streaming().end(side);
  for (int c = 0; c < flow.mixture().size(); ++c) {
    const physics::Maxwellian& local = space.state(point_, c);
    rules_.push_back(*end.of(c).wall());
    rules_.back().set_wall({1, {0, local.u[1], local.u[2]}, local.theta});
  }
  if (end.is_adiabatic()) find_adiabatic_term(space);
}

VectorXd CoarseWall::flux(const CoarseSpace& space, int side, std::vector<double> state) const {
  const double* speeds = flow_->streaming().entering_speeds(side);
  for (std::size_t j = 0; j < state.size(); ++j) state[j] *= speeds[j];
  return space.restrict(state.data());
}

void CoarseWall::find_adiabatic_term(const CoarseSpace& space) {
  const velocity::MixtureBasis& mixture = flow_->mixture();
  const physics::Vector3 u = flow_->scaling().to_solver(flow_->wall_state(side_, 0)).u;
  heat_.resize(space.size());
  for (int a = 0; a < space.size(); ++a) {
    std::vector<double> state(mixture.stride());
    space.prolong(point_, VectorXd::Unit(space.size(), a).eval().data(), state.data());
    const velocity::Invariants carried = mixture.totals(state.data()).invariants;
    heat_[a] = carried[4] - u[1] * carried[2] - u[2] * carried[3];
  }

  warming_ = VectorXd::Zero(space.size());
  for (const double sign : {1, -1}) {
    std::vector<double> ghost(mixture.stride());
    for (int c = 0; c < mixture.size(); ++c) {
      const physics::Maxwellian& local = space.state(point_, c);
      walls::WallRule rule = rules_[c];
      rule.set_wall({1, {0, local.u[1], local.u[2]}, local.theta * (1 + sign / 1000)});
      rule.reflect(velocity::maxwellian_state(mixture.basis(), local).data(),
                   mixture.part(ghost.data(), c));
    }
    warming_ += sign * flux(space, side_, std::move(ghost));
  }
  warming_ /= heat_.dot(warming_);
}

MatrixXd CoarseWall::matrix(const CoarseSpace& space, const MatrixXd& arriving) const {
  const velocity::MixtureBasis& mixture = flow_->mixture();
  const Element& element = flow_->grid().element();
  const int size = space.size(), first = side_ * (flow_->grid().points() - element.points);
  MatrixXd sent(size, arriving.cols());
  for (int j = 0; j < element.points; ++j) {
    for (int a = 0; a < size; ++a) {
      const int c = a / space.functions();
      std::vector<double> gas(mixture.stride()), ghost(mixture.stride());
      const VectorXd coarse = element.trace[side_][j] * VectorXd::Unit(size, a);
      space.prolong(first + j, coarse.data(), gas.data());
      rules_[c].reflect(mixture.part(gas.data(), c), mixture.part(ghost.data(), c));
      sent.col(j * size + a) = flux(space, side_, std::move(ghost));
    }
  }
  for (int column = 0; heat_.size() > 0 && column < sent.cols(); ++column) {
    sent.col(column) -= heat_.dot(sent.col(column) + arriving.col(column)) * warming_;
  }
  return sent;
}

VectorXd CoarseWall::reflected(const CoarseSpace& space, const std::vector<double>& gas,
                               const double* known) const {
  const velocity::MixtureBasis& mixture = flow_->mixture();
  std::vector<double> ghost(gas.size());
  for (int c = 0; c < mixture.size(); ++c) {
    flow_->streaming().end(side_).of(c).wall()->reflect(mixture.part(gas.data(), c),
                                                        mixture.part(ghost.data(), c));
  }
  const double heat =
      heat_.size() > 0 ? heat_.dot(flux(space, side_, ghost) + flux(space, 1 - side_, gas)) : 0;
  for (std::size_t j = 0; j < ghost.size(); ++j) ghost[j] -= known[j];
  VectorXd sent = flux(space, side_, std::move(ghost));
  if (heat != 0) sent -= heat * warming_;
  return sent;
}

}  // namespace burnett::slab
