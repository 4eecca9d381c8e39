#include "polar/equilibrium.hpp"

#include <numbers>

#include "polar/gas_kernels.hpp"
#include "polar/hermite.hpp"
#include "polar/tile_kernels.hpp"

namespace burnett::polar {

physics::Maxwellian state_of(const Modes& modes, Lane<const double> moments) {
  const double rho = moments[0], volume = 1 / rho;
  const auto mean = [&](Mode mode) {
    const int index = modes.index(mode);
    return index < 0 ? 0 : moments[index] * volume;
  };
  const physics::Vector3 u = {mean({1, 0, 0}), mean({0, 1, 0}), mean({0, 0, 1})};
  const double energy = std::numbers::sqrt2 * (mean({2, 0, 0}) + mean({0, 2, 0}) + mean({0, 0, 2}));
  return {rho, u, 1 + (energy - u[0] * u[0] - u[1] * u[1] - u[2] * u[2]) / 3};
}

void add_maxwellian(const Modes& modes, const physics::Maxwellian& state, double share,
                    Lane<double> moments) {
  const Factors x = hermite_means(modes.degree(), state.u[0], state.theta),
                y = hermite_means(modes.degree(), state.u[1], state.theta),
                z = hermite_means(modes.degree(), state.u[2], state.theta);
  for (int a = 0; a < modes.size(); ++a)
    moments[a] += share * state.rho * x[modes[a].i] * y[modes[a].j] * z[modes[a].k];
}

void add_unconserved(const Modes& modes, const physics::Maxwellian& state, double share,
                     Lane<double> moments) {
  const double amount = share * state.rho;
  const Factors x = hermite_means(modes.degree(), state.u[0], state.theta),
                y = hermite_means(modes.degree(), state.u[1], state.theta),
                z = hermite_means(modes.degree(), state.u[2], state.theta);
  for (const Modes::Chain& chain : modes.chains()) {
    const int lowest = std::max(2 - chain.k, 0);
    int a = chain.first + Modes::in_plane(lowest, 0);
    for (int r = lowest; r <= chain.degree; ++r) {
      for (int j = 0; j <= r; ++j) moments[a++] += amount * z[chain.k] * x[r - j] * y[j];
    }
  }
  for (const Mode mode : {Mode{2, 0, 0}, Mode{0, 2, 0}, Mode{0, 0, 2}})
    moments[modes.index(mode)] -= amount * (x[2] + y[2] + z[2]) / 3;
}

Equilibrium::Equilibrium(const Basis& basis)
    : basis_(basis),
      sums_(1, basis.plane_size()),
      plane_(1, basis.plane_size()),
      exact_(1, basis.modes().size()),
      gaussian_(1, basis.modes().size()) {}

void Equilibrium::set(const std::array<physics::Maxwellian, tile>& states, double* distribution) {
  const Modes& modes = basis_.modes();
  const DistributionRows rows(modes);
  const TileView<double> out{distribution, rows.count};
  for (int p = 0; p < tile; ++p) {
    out.at(p)[rows.ux] = states[p].u[0] + basis_.centre().x;
    out.at(p)[rows.uy] = states[p].u[1] + basis_.centre().y;
    out.at(p)[rows.sharpness] = 0.5 / states[p].theta;
  }
  sum_gaussian(basis_, distribution + rows.ux * tile, sums_.data());
  multiply(basis_.to_plane_moments(), sums_.data(), plane_.data());

  std::fill_n(exact_.data(), exact_.size(), 0);
  add_maxwellians(modes, states, 1, exact_.data());
  for (int p = 0; p < tile; ++p) {
    const physics::Maxwellian& state = states[p];
    // A Gaussian that falls between the nodes is left to the polynomial.
    const double scale = state.rho / std::max(plane_.at(p)[0], std::numbers::pi * state.theta);
    const Factors z = hermite_means(modes.degree(), state.u[2], state.theta);
    for (int k = 0; k < basis_.chains(); ++k)
      out.at(p)[rows.first_height + k] = scale * z[modes.chains()[k].k];
  }
  for (int k = 0; k < basis_.chains(); ++k) {
    const Modes::Chain& chain = modes.chains()[k];
    TileRow height;
    std::copy_n(distribution + (rows.first_height + k) * tile, tile, height.begin());
    const double* from = plane_.data();
    double* to = gaussian_.data() + chain.first * tile;
    for (int a = 0; a < chain.size(); ++a, from += tile, to += tile) {
#pragma omp simd
      for (int p = 0; p < tile; ++p) to[p] = height[p] * from[p];
    }
  }
}

std::vector<double> Equilibrium::values(const physics::Maxwellian& state) {
  const int size = basis_.modes().size();
  std::array<physics::Maxwellian, tile> states;
  states.fill(state);
  Tiles distribution(1, DistributionRows(basis_.modes()).count), missing(1, size);
  set(states, distribution.data());
  for (int a = 0; a < size; ++a) missing.at(0)[a] = row(a)[0] - gaussian_.at(0)[a];
  multiply(basis_.lift(), missing.data(), distribution.data());

  std::vector<double> result(basis_.angles() * basis_.ray_size());
  for (int angle = 0; angle < basis_.angles(); ++angle)
    evaluate(basis_, distribution.at(0), angle, &result[angle * basis_.ray_size()]);
  return result;
}

}  // namespace burnett::polar
