#include "plane/background.hpp"

#include "plane/world.hpp"

namespace burnett::plane {
namespace {

physics::Maxwellian held_state(const Equations& equations, const State& state, int point) {
  return held_in_bounds(equations.setup().collisions,
                        state_of(equations.basis().modes(), equations.moments(state, point)));
}

// The Maxwellian whose shapes a change takes. Ahead of a shock the gas is cold and fast, but what
// disturbs it is hot molecules from behind. And where there is hardly any gas, or an undershoot,
// its velocity and temperature mean nothing, and the expansion's own serve better.
physics::Maxwellian shape_at(const Equations& equations, const State& state, int point) {
  const Setup& setup = equations.setup();
  physics::Maxwellian gas = held_state(equations, state, point);
  if (gas.rho <= collision::least_density) return gas;
  const double theta = state_of(equations.basis().modes(), equations.moments(state, point)).theta;
  const double trust =
      1 / (1 + std::pow(setup.tuning.thin_share / gas.rho, 2) + std::pow(std::min(theta, 0.0), 2));
  for (double& u : gas.u) u *= trust;
  const Point u = setup.units.drift() + Point{gas.u[0], gas.u[1]};
  gas.theta = std::max(1 + trust * (gas.theta - 1), setup.tuning.warmth * dot(u, u));
  return gas;
}

}  // namespace

Background::Background(const Equations& equations, const State& state)
    : grid_(equations.grid()), values_(polar::tiles_for(grid_.size()), rows) {
  const Shares shares(polar::tiles_for(grid_.size()), polar::tile * rows);
  polar::Tiles own(shares.own().size(), rows);
  for (int p = equations.first_point(); p < equations.end_point(); ++p) {
    const physics::Maxwellian gas = held_state(equations, state, p);
    const physics::Maxwellian shape = shape_at(equations, state, p);
    const polar::Lane out = own.at(p - equations.first_point());
    out[row_of_rho] = gas.rho;
    for (int k = 0; k < 3; ++k) out[first_row_of_u + k] = shape.u[k];
    out[row_of_theta] = shape.theta;
    out[row_of_rate] = equations.source().stress_rate(gas) * equations.thinning(gas, p);
  }
  shares.gather(own.data(), values_.data());
}

physics::Maxwellian Background::at(int point) const {
  const polar::Lane in = values_.at(point);
  return {in[row_of_rho],
          {in[first_row_of_u], in[first_row_of_u + 1], in[first_row_of_u + 2]},
          in[row_of_theta]};
}

double Background::thickness(int cell) const {
  double most = 0;
  for (int p = grid_.first_point(cell); p < grid_.first_point(cell + 1); ++p)
    most = std::max(most, rate(p) / std::sqrt(at(p).theta));
  return most * grid_.shape(cell).diameter();
}

// A polynomial may overshoot at a side, but not by more than the cell's own range.
physics::Maxwellian Background::on_side(int cell, int side, int index) const {
  const Element& element = grid_.element(cell);
  const auto value = [&](int row) {
    double sum = 0, least = HUGE_VAL, most = -HUGE_VAL;
    for (int q = 0; q < element.size(); ++q) {
      const double one = values_.at(grid_.first_point(cell) + q)[row];
      sum += element.traces[side](index, q) * one;
      least = std::min(least, one);
      most = std::max(most, one);
    }
    const bool positive = row == row_of_rho || row == row_of_theta;
    return std::clamp(sum, positive ? least / 2 : 2 * least - most, 2 * most - least);
  };
  return {value(row_of_rho),
          {value(first_row_of_u), value(first_row_of_u + 1), value(first_row_of_u + 2)},
          value(row_of_theta)};
}

double Background::distance(const Equations& equations, const State& state) const {
  const Tuning& tuning = equations.setup().tuning;
  double squares = 0;
  for (int p = equations.first_point(); p < equations.end_point(); ++p) {
    const physics::Maxwellian now = shape_at(equations, state, p), then = at(p);
    const double theta = now.theta;
    const auto change = [](double a, double b) { return 2 * (a - b) / (a + b); };
    const double thin = tuning.thin_share;
    double sum = std::pow(change(theta, then.theta), 2);
    for (int k = 0; k < 3; ++k) sum += 2 * std::pow(now.u[k] - then.u[k], 2) / (theta + then.theta);
    squares +=
        std::pow(change(now.rho + thin, then.rho + thin), 2) + sum * now.rho / (now.rho + thin);
  }
  return std::sqrt(sum_over_ranks(squares) / grid_.size());
}

}  // namespace burnett::plane
