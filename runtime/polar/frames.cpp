#include "polar/frames.hpp"

#include <algorithm>

namespace burnett::polar {

// From the last mode to the first, so that a transform works in place.
Frames::Frames(const Basis& basis) : basis_(basis), central_(1, basis.modes().size()) {
  const Modes& modes = basis.modes();
  constexpr std::array<int Mode::*, 3> indices = {&Mode::i, &Mode::j, &Mode::k};
  for (int axis = 0; axis < 3; ++axis) {
    entering_[axis] = leaving_[axis] = Tiles(1, in_triangle(modes.degree() + 1, 0));
    for (int a = modes.size() - 1; a >= 0; --a) {
      const int n = modes[a].*indices[axis];
      if (n == 0) continue;
      FrameSums::Sum& sum = sums_[axis].sums.emplace_back(FrameSums::Sum{a, 0});
      for (Mode lower = modes[a]; lower.*indices[axis] >= 0; --(lower.*indices[axis])) {
        if (modes.index(lower) < 0) continue;
        sums_[axis].terms.push_back({modes.index(lower), in_triangle(n, lower.*indices[axis])});
        ++sum.terms;
      }
    }
  }
}

void Frames::tabulate(const States& frames, bool powers, Triangles& triangles) const {
  for (int axis = 0; axis < 3; ++axis)
    tabulate_frames(basis_.modes().degree(), frames, axis, powers, triangles[axis].data());
}

void Frames::transform(const Triangles& triangles, double* moments) const {
  for (int axis = 0; axis < 3; ++axis) change_frames(sums_[axis], triangles[axis].data(), moments);
}

// Of C^2n, from the central moments.
TileRow Frames::mean_power(int n) const {
  constexpr double factorials[] = {1, 1, 2, 6};
  TileRow sums{};
  for (int i = 0; i <= n; ++i) {
    for (int j = 0, k = n - i; k >= 0; ++j, --k) {
      const double ways = factorials[n] / (factorials[i] * factorials[j] * factorials[k]);
      const double* row = central_.data() + basis_.modes().index({2 * i, 2 * j, 2 * k}) * tile;
      for (int p = 0; p < tile; ++p) sums[p] += ways * row[p];
    }
  }
  return sums;
}

std::array<Spread, tile> Frames::spreads(const double* moments, const States& about) {
  std::copy_n(moments, central_.size(), central_.data());
  tabulate(about, true, entering_);
  enter(central_.data());
  const int n = std::min(basis_.modes().degree() / 2, 3);
  const TileRow high = mean_power(n), low = mean_power(n - 1);
  std::array<Spread, tile> found;
  for (int p = 0; p < tile; ++p) found[p] = {high[p], (2 * n + 1) * low[p]};
  return found;
}

void Frames::set(const States& frames) {
  States inverses;
  for (int p = 0; p < tile; ++p) {
    inverses[p].theta = 1 / frames[p].theta;
    for (int k = 0; k < 3; ++k) inverses[p].u[k] = -frames[p].u[k] / std::sqrt(frames[p].theta);
  }
  tabulate(frames, false, entering_);
  tabulate(inverses, false, leaving_);
}

physics::Maxwellian frame_for(const FrameRule& rule, const physics::Maxwellian& gas,
                              double square_speed, Spread spread) {
  const double share = 1 / (1 + std::pow(rule.dense / gas.rho, 2)) /
                       (1 + std::pow(std::pow(square_speed / (rule.fast * rule.fast), 2), 2));
  const double tail = std::clamp(spread.low > 0 ? spread.high / spread.low : 1, gas.theta,
                                 2 * std::max(gas.theta, 1.0));
  return {1,
          {share * gas.u[0], share * gas.u[1], share * gas.u[2]},
          1 + share * (std::hypot(tail / rule.hottest, rule.least_theta) - 1)};
}

}  // namespace burnett::polar
