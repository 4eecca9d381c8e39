#include "polar/frames.hpp"

#include <algorithm>

#include "polar/hermite.hpp"

namespace burnett::polar {
namespace {

int entry_of(int n, int m) {
  return n * (n + 1) / 2 + m;
}

}  // namespace

// From the last mode to the first, and each with itself first, so that a transform works in place.
Frames::Frames(const Basis& basis) : basis_(basis), central_(1, basis.modes().size()) {
  const Modes& modes = basis.modes();
  constexpr std::array<int Mode::*, 3> indices = {&Mode::i, &Mode::j, &Mode::k};
  for (int axis = 0; axis < 3; ++axis) {
    entering_[axis] = leaving_[axis] = Tiles(1, entry_of(modes.degree() + 1, 0));
    for (int a = modes.size() - 1; a >= 0; --a) {
      const int n = modes[a].*indices[axis];
      for (Mode lower = modes[a]; n > 0 && lower.*indices[axis] >= 0; --(lower.*indices[axis])) {
        if (const int b = modes.index(lower); b >= 0)
          steps_[axis].push_back({a, b, entry_of(n, lower.*indices[axis])});
      }
    }
  }
}

// By the recurrence of the new polynomials, with c h_m = sqrt(m + 1) h_(m+1) + sqrt(m) h_(m-1).
void Frames::tabulate(const States& frames, bool powers, Triangles& triangles) const {
  for (int axis = 0; axis < 3; ++axis) {
    for (int p = 0; p < tile; ++p) {
      const Lane t = triangles[axis].at(p);
      const double u = frames[p].u[axis], scale = 1 / std::sqrt(frames[p].theta);
      t[0] = 1;
      for (int n = 0; n < basis_.modes().degree(); ++n) {
        for (int m = 0; m <= n + 1; ++m) {
          double sum = m > 0 ? square_roots[m] * t[entry_of(n, m - 1)] : 0;
          if (m <= n) sum -= u * t[entry_of(n, m)];
          if (m < n) sum += square_roots[m + 1] * t[entry_of(n, m + 1)];
          const double before = m < n ? square_roots[n] * t[entry_of(n - 1, m)] : 0;
          t[entry_of(n + 1, m)] = powers ? sum : (scale * sum - before) * inverse_roots[n + 1];
        }
      }
    }
  }
}

void Frames::transform(const Triangles& triangles, double* moments) const {
  for (int axis = 0; axis < 3; ++axis) {
    for (const Step& step : steps_[axis]) {
      const double *weight = triangles[axis].data() + step.entry * tile,
                   *from = moments + step.from * tile;
      double* to = moments + step.to * tile;
      std::array<double, tile> sum;
      if (step.to == step.from) {
        for (int p = 0; p < tile; ++p) sum[p] = weight[p] * to[p];
      } else {
        for (int p = 0; p < tile; ++p) sum[p] = to[p] + weight[p] * from[p];
      }
      std::ranges::copy(sum, to);
    }
  }
}

Spread Frames::spread_of(Lane<const double> central) const {
  const auto mean = [&](int n) {
    constexpr double factorials[] = {1, 1, 2, 6};
    double sum = 0;
    for (int i = 0; i <= n; ++i) {
      for (int j = 0, k = n - i; k >= 0; ++j, --k) {
        sum += factorials[n] / (factorials[i] * factorials[j] * factorials[k]) *
               central[basis_.modes().index({2 * i, 2 * j, 2 * k})];
      }
    }
    return sum;
  };
  const int n = std::min(basis_.modes().degree() / 2, 3);
  return {mean(n), (2 * n + 1) * mean(n - 1)};
}

std::array<Spread, tile> Frames::spreads(const double* moments, const States& about) {
  std::copy_n(moments, central_.size(), central_.data());
  tabulate(about, true, entering_);
  enter(central_.data());
  std::array<Spread, tile> found;
  for (int p = 0; p < tile; ++p) found[p] = spread_of(central_.at(p));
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
                       (1 + std::pow(square_speed / (rule.fast * rule.fast), 4));
  const double tail = std::clamp(spread.low > 0 ? spread.high / spread.low : 1, gas.theta,
                                 2 * std::max(gas.theta, 1.0));
  return {1,
          {share * gas.u[0], share * gas.u[1], share * gas.u[2]},
          1 + share * (std::hypot(tail / rule.hottest, rule.least_theta) - 1)};
}

}  // namespace burnett::polar
