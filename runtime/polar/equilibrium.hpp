// Maxwellians on polar nodes. Their velocities count from the expansion's centre.
//
// The sums of a Gaussian over the nodes are not quite its moments. So a Maxwellian here is the
// Gaussian, scaled to the right mass, plus the small polynomial that makes its moments exact up to
// degree four in the plane. It is then its own equilibrium on any nodes, and a uniform gas shows no
// stress and no heat flux.
#pragma once

#include <array>

#include "physics/state.hpp"
#include "polar/distribution.hpp"

namespace burnett::polar {

// The gas that has these moments. Its density must not be zero.
physics::Maxwellian state_of(const Modes& modes, Lane<const double> moments);

// moments += share x the exact ones of this Maxwellian.
void add_maxwellian(const Modes& modes, const physics::Maxwellian& state, double share,
                    Lane<double> moments);

// The same, less their part in mass, momentum and energy.
void add_unconserved(const Modes& modes, const physics::Maxwellian& state, double share,
                     Lane<double> moments);

// A tile of Maxwellians.
class Equilibrium {
 public:
  explicit Equilibrium(const Basis& basis);

  // Finds the moments, and puts the Gaussians into that part of `distribution`.
  void set(const std::array<physics::Maxwellian, tile>& states, double* distribution);

  // Each is [mode][point]: of the true Maxwellian, of the Gaussian, and of the two parts together.
  const double* exact() const { return exact_.data(); }
  const double* gaussian() const { return gaussian_.data(); }
  const double* row(int mode) const {
    const Mode& m = basis_.modes()[mode];
    return (m.i + m.j <= exact_degree ? exact() : gaussian()) + mode * tile;
  }

  // One Maxwellian at all the nodes: [angle][chain][speed].
  std::vector<double> values(const physics::Maxwellian& state);

 private:
  static constexpr int exact_degree = 4;

  const Basis& basis_;
  Tiles sums_, plane_, exact_, gaussian_;
};

}  // namespace burnett::polar
