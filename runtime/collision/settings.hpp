// What there is to choose about the collision operator, beside its degree.
#pragma once

#include "table/gas_model.hpp"

namespace burnett::collision {

// The rate at which the degrees above M0 relax.
enum class Tail { spectral_radius, collision_frequency, fitted };

// A force of unlimited range deflects every molecule, if only a little.
inline bool has_finite_frequency(const table::GasModel& model) {
  return model.kind != table::GasModel::Kind::ipl && !model.is_potential();
}

// The exact operator says how fast the top degrees that it keeps decay, and the fitted tail takes
// that rate for the rest. With d = low(f - M), q = Q(f - M, f + M) and nu_0 the nominal rate,
//   nu = (e nu_0 - sum_top q d) / (e + sum_top d^2),   e = prior sum_all d^2.
// The basis is orthonormal, so nu does not depend on the axes.
struct Fit {
  double top_from;  // "top" are the degrees above both 2 and this share of M0
  double prior;
  double least, most;  // nu / nu_0 is kept between these

  bool is_top(int degree, int M0) const { return degree > 2 && degree > top_from * M0; }
};

// Where a front undershoots, or a gas thins to nearly nothing, the moments can be wild for a
// moment. The operator holds its Maxwellian within these bounds, and above least_theta, which no
// sound state reaches. That costs no conservation, since the low degrees take only
// Q(f, f) - Q(M, M) whatever M is.
inline constexpr double least_density = 1e-14, fastest_velocity = 6, hottest_theta = 4;

// Where a species runs out, its velocity and temperature are noise over nothing. So below this
// share of the mixture's number density, in its own units, its own Maxwellian turns to the
// mixture's velocity and temperature, in proportion to what it lacks.
inline constexpr double scarce_share = 0.05;

struct Settings {
  Tail tail;
  Fit fit;
};

}  // namespace burnett::collision
