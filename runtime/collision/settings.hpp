// What there is to choose about the collision operator, beside its degree.
#pragma once

namespace burnett::collision {

// The rate at which the degrees above M0 relax.
enum class Tail { spectral_radius, collision_frequency };

// Where a front undershoots, or a gas thins to nearly nothing, the moments can be wild for a
// moment. The operator holds its Maxwellian within these bounds, and above least_theta, which no
// sound state reaches. That costs no conservation, since the low degrees take only
// Q(f, f) - Q(M, M) whatever M is.
inline constexpr double least_density = 1e-14, fastest_velocity = 6, hottest_theta = 4;

struct Settings {
  Tail tail;
};

}  // namespace burnett::collision
