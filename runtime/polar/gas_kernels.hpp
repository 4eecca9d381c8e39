// Maxwellians and their frames, on one tile. equilibrium.hpp has the plain twins of the first two.
#pragma once

#include <array>
#include <span>

#include "physics/state.hpp"
#include "polar/modes.hpp"
#include "polar/tiles.hpp"

namespace burnett::polar {

using TileStates = std::array<physics::Maxwellian, tile>;

// moments += share x the exact ones of these Maxwellians; or less their conserved part.
void add_maxwellians(const Modes& modes, const TileStates& states, double share, double* moments);
void add_unconserved(const Modes& modes, const TileStates& states, double share, double* moments);

// moments += those of each Maxwellian, at unit density, times a polynomial in its own frame:
// sum_t amounts[t] h_i(xi_x) h_j(xi_y) h_k(xi_z), where terms[t] = (i, j, k), of degree 3 at most.
void add_shapes(const Modes& modes, const TileStates& states, std::span<const Mode> terms,
                const double* amounts, double* moments);

inline int in_triangle(int n, int m) {
  return n * (n + 1) / 2 + m;
}
// Row in_triangle(n, m) gets the weight of h_m(c) in h_n((c - u) / sqrt(theta)) along that axis; or
// with `powers`, in (c - u)^n.
void tabulate_frames(int degree, const TileStates& frames, int axis, bool powers, double* triangle);

// In place and in turn, moments[to] = the sum over its terms of triangle[entry] moments[from].
struct FrameSums {
  struct Term {
    int from, entry;
  };
  struct Sum {
    int to, terms;
  };
  std::vector<Sum> sums;
  std::vector<Term> terms;
};
void change_frames(const FrameSums& sums, const double* triangle, double* moments);

}  // namespace burnett::polar
