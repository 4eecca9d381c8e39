#include "collision/coefficient_operator.hpp"

#include <algorithm>
#include <cmath>

#include "collision/burnett_coefficients.hpp"
#include "simd/aligned.hpp"
#include "velocity/moments.hpp"

namespace burnett::collision {
namespace {

physics::Maxwellian local_maxwellian(const velocity::Modes& modes, const double* f) {
  velocity::Invariants totals{f[0]};
  for (int h = 0; h < velocity::harmonic_count(modes.symmetry(), 1); ++h) {
    totals[1 + h] = f[modes.index(1, h, 0)];
  }
  totals[4] = 1.5 * f[0] - std::sqrt(1.5) * f[modes.index(0, 0, 1)];
  return velocity::equilibrium(totals);
}

}  // namespace

CoefficientOperator::CoefficientOperator(const table::CollisionTable& table, int M0,
                                         physics::Symmetry symmetry)
    : contraction_(table, M0, symmetry), basis_({velocity::BasisKind::burnett, symmetry, M0, M0}) {
  for_each_link(basis_, modes(), table, [&](int chain, int i, int mode, double weight) {
    links_.push_back({chain, i, mode, weight});
  });
}

void CoefficientOperator::apply(std::size_t points, const double* f, double* q) const {
  const std::size_t size = modes().size(), width = tile_points();
  simd::AlignedVector d(size * width), s(size * width), result(size * width);
  simd::AlignedVector scratch(contraction_.scratch_rows() * width);
  std::vector<double> e(modes().degree() + 1), t(basis_.chains().size()), maxwellian(size);

  for (std::size_t first = 0; first < points; first += width) {
    const std::size_t count = std::min(width, points - first);
    for (std::size_t lane = 0; lane < count; ++lane) {
      const double* point = f + (first + lane) * size;
      const physics::Maxwellian local = local_maxwellian(modes(), point);
      velocity::HermiteFactors factors(local);
      for (double& value : e) value = local.rho * factors.next();
      velocity::transverse_factors(basis_, local, t);
      std::ranges::fill(maxwellian, 0);
      for (const Link& link : links_) {
        maxwellian[link.mode] += link.weight * e[link.i] * t[link.chain];
      }
      for (std::size_t a = 0; a < size; ++a) {
        d[a * width + lane] = point[a] - maxwellian[a];
        s[a * width + lane] = point[a] + maxwellian[a];
      }
    }
    contraction_.apply(d.data(), s.data(), result.data(), scratch.data());
    for (std::size_t lane = 0; lane < count; ++lane) {
      for (std::size_t a = 0; a < size; ++a) {
        q[(first + lane) * size + a] = result[a * width + lane];
      }
    }
  }
}

}  // namespace burnett::collision
