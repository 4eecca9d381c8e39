// What the tests of the solver's parts share.
#pragma once

#include <algorithm>
#include <cmath>
#include <random>
#include <span>
#include <vector>

#include "simd/target.hpp"
#include "table/lookup.hpp"
#include "velocity/maxwellian.hpp"

namespace burnett {

inline table::CollisionTable shipped_table(
    const table::GasModel& model = table::GasModel::inverse_power_law(10)) {
  base::Diagnostics warnings;
  return table::find_table(model, 24, 24, warnings);
}

// Both bases with every symmetry, and chains of odd and even length.
inline std::vector<velocity::BasisShape> small_shapes(int M0 = 5) {
  std::vector<velocity::BasisShape> shapes;
  for (const physics::Symmetry symmetry :
       {physics::Symmetry::axial, physics::Symmetry::mirror, physics::Symmetry::none}) {
    shapes.push_back({velocity::BasisKind::burnett, symmetry, M0, M0 + 5});
    shapes.push_back({velocity::BasisKind::half_range, symmetry, M0, M0 + 6});
  }
  return shapes;
}

// Without the velocity components that the symmetry forbids.
inline physics::Maxwellian allowed(physics::Maxwellian state, physics::Symmetry symmetry) {
  if (symmetry == physics::Symmetry::axial) state.u[1] = 0;
  if (symmetry != physics::Symmetry::none) state.u[2] = 0;
  return state;
}

// A Maxwellian off the centre, with noise in every value.
inline std::vector<double> random_state(const velocity::Basis& basis, std::mt19937& random) {
  std::uniform_real_distribution<double> unit(-1, 1);
  const physics::Maxwellian state{
      1.5 + unit(random), {unit(random), unit(random), unit(random)}, 1 + unit(random) / 3};
  std::vector<double> g = velocity::maxwellian_state(basis, allowed(state, basis.shape().symmetry));
  for (int j = 0; j < basis.unknowns(); ++j) g[j] += unit(random) / 50;
  return g;
}

// NaN if any difference is.
inline double largest_difference(std::span<const double> a, std::span<const double> b) {
  double largest = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (!(std::abs(a[i] - b[i]) <= largest) && !std::isnan(largest)) {
      largest = std::abs(a[i] - b[i]);
    }
  }
  return largest;
}

inline double largest_magnitude(std::span<const double> a) {
  return largest_difference(a, std::vector<double>(a.size()));
}

// Runs the test on each instruction set that this processor has, the portable one included.
template <class Test>
void on_every_target(Test test) {
  for (const simd::VectorTarget target : simd::usable_targets()) {
    simd::choose_target(target);
    test();
  }
}

}  // namespace burnett
