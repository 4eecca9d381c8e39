#include "plane/background.hpp"

#include "plane/world.hpp"

namespace burnett::plane {
namespace {

// The Maxwellian whose shapes a change takes. Ahead of a shock the gas is cold and fast, but what
// disturbs it is hot molecules from behind. And where there is hardly any gas, or an undershoot,
// its velocity and temperature mean nothing, and the expansion's own serve better.
physics::Maxwellian shape_at(const Equations& equations, const State& state, int point) {
  const Setup& setup = equations.setup();
  physics::Maxwellian gas = equations.gas_at(state, point);
  if (gas.rho <= collision::least_density) return gas;
  double theta = 0;
  for (int a = 0; a < equations.count(); ++a) {
    const polar::Lane moments = equations.species()[a].moments(state, point);
    if (moments[0] <= collision::least_density) continue;
    theta += setup.species[a].component.number * moments[0] / gas.rho *
             state_of(equations.modes(), moments).theta;
  }
  const double trust =
      1 / (1 + std::pow(setup.tuning.thin_share / gas.rho, 2) + std::pow(std::min(theta, 0.0), 2));
  for (double& u : gas.u) u *= trust;
  const Point u = setup.units.drift() + Point{gas.u[0], gas.u[1]};
  gas.theta = std::max(1 + trust * (gas.theta - 1), setup.tuning.warmth * dot(u, u));
  return gas;
}

}  // namespace

Background::Background(const Equations& equations, const State& state)
    : setup_(equations.setup()),
      grid_(equations.grid()),
      rates_(equations.rates()),
      values_(polar::tiles_for(grid_.size()), first_row_of_rho + equations.count()) {
  const int rows = first_row_of_rho + equations.count();
  const Shares shares(polar::tiles_for(grid_.size()), polar::tile * rows);
  polar::Tiles own(shares.own().size(), rows);
  for (int p = equations.first_point(); p < equations.end_point(); ++p) {
    const physics::Maxwellian gas = equations.gas_at(state, p);
    const physics::Maxwellian shape = shape_at(equations, state, p);
    const polar::Lane out = own.at(p - equations.first_point());
    for (int k = 0; k < 3; ++k) out[first_row_of_u + k] = shape.u[k];
    out[row_of_theta] = shape.theta;
    out[row_of_heat] = gas.theta;
    out[row_of_thinning] = equations.thinning(gas, p);
    for (int a = 0; a < equations.count(); ++a)
      out[first_row_of_rho + a] = equations.gas_of(a, state, p).rho;
  }
  shares.gather(own.data(), values_.data());
}

template <class Value>
physics::Maxwellian Background::member(int species, Value value) const {
  return polar::member_of(
      {1,
       {value(first_row_of_u), value(first_row_of_u + 1), value(first_row_of_u + 2)},
       value(row_of_theta)},
      setup_.species[species].component, value(first_row_of_rho + species));
}

physics::Maxwellian Background::at(int species, int point) const {
  return member(species, [&](int row) { return values_.at(point)[row]; });
}

physics::Maxwellian Background::whole_at(int point) const {
  const polar::Lane in = values_.at(point);
  physics::Maxwellian gas{
      0, {in[first_row_of_u], in[first_row_of_u + 1], in[first_row_of_u + 2]}, in[row_of_theta]};
  for (int a = 0; a < setup_.count(); ++a)
    gas.rho += setup_.species[a].component.number * in[first_row_of_rho + a];
  return gas;
}

// With the temperature in that row.
std::vector<physics::Maxwellian> Background::colliding(int point, int row) const {
  std::vector<physics::Maxwellian> states(setup_.count());
  for (int a = 0; a < setup_.count(); ++a) {
    states[a] = at(a, point);
    states[a].theta = values_.at(point)[row];
  }
  return states;
}

Eigen::MatrixXd Background::relaxation(std::span<const polar::Grad> grads, int point) const {
  return values_.at(point)[row_of_thinning] *
         rates_.relaxation(grads, colliding(point, row_of_heat), colliding(point, row_of_theta));
}

double Background::fastest_rate(int species, int point) const {
  return rates_.fastest(species, colliding(point, row_of_theta));
}

double Background::thickness(int cell) const {
  double most = 0;
  for (int p = grid_.first_point(cell); p < grid_.first_point(cell + 1); ++p) {
    const polar::Lane in = values_.at(p);
    const std::vector<physics::Maxwellian> states = colliding(p, row_of_heat);
    for (int a = 0; a < setup_.count(); ++a)
      most = std::max(most,
                      rates_.stress(a, states) * in[row_of_thinning] / std::sqrt(in[row_of_theta]));
  }
  return most * grid_.shape(cell).diameter();
}

// A polynomial may overshoot at a side, but not by more than the cell's own range.
physics::Maxwellian Background::on_side(int species, int cell, int side, int index) const {
  const Element& element = grid_.element(cell);
  const auto value = [&](int row) {
    double sum = 0, least = HUGE_VAL, most = -HUGE_VAL;
    for (int q = 0; q < element.size(); ++q) {
      const double one = values_.at(grid_.first_point(cell) + q)[row];
      sum += element.traces[side](index, q) * one;
      least = std::min(least, one);
      most = std::max(most, one);
    }
    const bool positive = row >= row_of_theta;
    return std::clamp(sum, positive ? least / 2 : 2 * least - most, 2 * most - least);
  };
  return member(species, value);
}

double Background::distance(const Equations& equations, const State& state) const {
  const double thin = setup_.tuning.thin_share;
  const auto change = [](double a, double b) { return 2 * (a - b) / (a + b); };
  double squares = 0;
  for (int p = equations.first_point(); p < equations.end_point(); ++p) {
    const physics::Maxwellian shape = shape_at(equations, state, p);
    for (int a = 0; a < equations.count(); ++a) {
      const physics::Maxwellian now = polar::member_of(shape, setup_.species[a].component,
                                                       equations.gas_of(a, state, p).rho),
                                then = at(a, p);
      double sum = std::pow(change(now.theta, then.theta), 2);
      for (int k = 0; k < 3; ++k)
        sum += 2 * std::pow(now.u[k] - then.u[k], 2) / (now.theta + then.theta);
      squares +=
          std::pow(change(now.rho + thin, then.rho + thin), 2) + sum * now.rho / (now.rho + thin);
    }
  }
  return std::sqrt(sum_over_ranks(squares) / grid_.size() / equations.count());
}

}  // namespace burnett::plane
