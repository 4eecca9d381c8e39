#include "walls/lampis_wall.hpp"

#include <algorithm>
#include <cassert>

namespace burnett::walls {

LampisWall::LampisWall(const velocity::Basis& basis, int inward, double normal, double tangential)
    : basis_(&basis),
      inward_(inward),
      kept_(1 - tangential),
      across_(basis.node_sets().front(), normal),
      means_(basis) {
  assert(basis.shape().kind == velocity::BasisKind::half_range);
  assert(normal >= 0 && normal <= 1 && tangential >= 0 && tangential <= 2);
  std::size_t pairs = 0;
  for (const velocity::Chain& to : basis.chains()) {
    for (const velocity::Chain& from : basis.chains()) pairs += from.degree() <= to.degree();
  }
  links_.resize(pairs);
}

void LampisWall::set_wall(const physics::Maxwellian& wall) {
  assert(wall.theta > 0);
  across_.set_temperature(wall.theta);
  const double gained = 1 - kept_, kept_variance = kept_ * kept_;
  means_.set(
      {1, {0, gained * wall.u[1], gained * wall.u[2]}, 1 + (1 - kept_variance) * (wall.theta - 1)});
  used_ = 0;
  for (const velocity::Chain& to : basis_->chains()) {
    for (const velocity::Chain& from : basis_->chains()) {
      if (from.degree() > to.degree()) continue;
      const double sign = kept_ < 0 && from.degree() % 2 == 1 ? -1 : 1;
      const double weight = sign * means_.coefficient(to, from, kept_variance);
      if (weight != 0) links_[used_++] = {to.first, from.first, weight};
    }
  }
}

// The ghost's other half holds the result of the first factor, until it takes the gas's values.
void LampisWall::reflect(const double* gas, double* ghost) const {
  assert(gas != ghost);
  const int pairs = basis_->node_sets().front().pairs();
  const int entering = inward_ > 0 ? 0 : pairs, leaving = pairs - entering;
  std::fill_n(ghost, basis_->unknowns(), 0.0);
  for (std::size_t k = 0; k < used_; ++k) {
    const auto [to, from, weight] = links_[k];
    for (int j = leaving; j < leaving + pairs; ++j) ghost[to + j] += weight * gas[from + j];
  }
  for (const velocity::Chain& chain : basis_->chains()) {
    across_.apply(ghost + chain.first + leaving, ghost + chain.first + entering);
    std::copy_n(gas + chain.first + leaving, pairs, ghost + chain.first + leaving);
  }
}

}  // namespace burnett::walls
