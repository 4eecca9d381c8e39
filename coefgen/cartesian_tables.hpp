// The steps of Hu and Cai's Appendix B whose sums cancel: K, S, C, gamma, a and the Hermite
// expansion of the Burnett polynomials. They are computed in extended precision and rounded once.
#pragma once

#include <vector>

#include "multi_index.hpp"
#include "route.hpp"
#include "scattering.hpp"

namespace burnett::coefgen {

// The Burnett polynomials p_l0n of one degree in Hermite polynomials, with x as the polar axis.
struct HermiteExpansion {
  std::vector<Triple> terms;  // those with even k2 and k3; m = 0 has no others
  Grid2<> test;               // (n, term): C_l0n^k, the integral of p_l0n He_k omega
  Grid2<> trial;              // the same over k1! k2! k3!
};

struct CartesianTables {
  // gamma_k^l 2^(-3) pi^(-3/2) / (l1! l2! l3!), the part of a term of B that depends on (k, l).
  ParityTable<double> scaled_gamma;
  Grid3 a;                                   // a(i, j, i'), with j' = i + j - i'
  std::vector<HermiteExpansion> expansions;  // by degree
};

CartesianTables cartesian_tables(const Scattering& scattering, int degree,
                                 const RouteOptions& options);

}  // namespace burnett::coefgen
