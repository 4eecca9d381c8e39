// The contraction without axial symmetry. For each block, and each harmonic h of the result,
//   q[l h n] += sum_(n1, n2) A[l n; n1, n2] coupled[h][l][n1, n2].
#if defined(BURNETT_COLLISION_FACTORED_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef BURNETT_COLLISION_FACTORED_INL
#undef BURNETT_COLLISION_FACTORED_INL
#else
#define BURNETT_COLLISION_FACTORED_INL
#endif

#include "collision/couple-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace burnett::collision::HWY_NAMESPACE {

// Where n1 = n2 in a block of one gas with l1 = l2, the terms have taken both orders twice.
template <int V>
void halve_squares(std::span<const ModePair> offsets, std::span<const Coupling> couplings,
                   std::ptrdiff_t harmonic_stride, Pack<V>* coupled) {
  const std::ptrdiff_t columns = std::ssize(offsets);
  for (std::ptrdiff_t column = 0; column < columns; ++column) {
    if (offsets[column].first != offsets[column].second) continue;
    Pack<V>* sums = coupled + column;
    for (const Coupling& coupling : couplings) {
      for (int part = 0; part < coupling.parts; ++part, sums += harmonic_stride) {
        for (int k = 0; k < coupling.l_count; ++k) sums[k * columns] = 0.5 * sums[k * columns];
      }
    }
  }
}

// Sets q. couple(coupling, offsets, harmonic_stride, sums) finds the sums of one coupling.
template <int V, class CoupleOne>
void contract_patches(const Contraction& plan, CoupleOne couple, Pack<V>* const q[2],
                      Pack<V>* coupled) {
  const table::TensorLayout& layout = plan.layout();
  const velocity::Modes& modes = plan.modes();
  const Couplings& whole = plan.couplings();
  const double* const tensors[2] = {plan.tensor(0), plan.tensor(plan.sides() - 1)};
  const int sides = plan.sides();
  for (int side = 0; side < sides; ++side) clear(modes.size(), q[side]);
  for (const Patch& patch : whole.patches) {
    const table::TensorBlock& block = layout.blocks()[patch.block];
    const std::span<const ModePair> offsets(&whole.offsets[patch.first_offset], patch.columns);
    const std::span<const Coupling> couplings(&whole.couplings[patch.first_coupling],
                                              patch.couplings);
    const int first = couplings[0].harmonic, l_count = couplings[0].l_count;
    const int end = couplings.back().harmonic + couplings.back().parts;
    const int stride = l_count * patch.columns;
    for (const Coupling& coupling : couplings)
      couple(coupling, offsets, stride, coupled + (coupling.harmonic - first) * stride);
    if (layout.like() && block.l1 == block.l2) halve_squares(offsets, couplings, stride, coupled);

    for (int k = 0, l = layout.last_l(block.l1, block.l2); k < l_count; ++k, l -= 2) {
      const int n = layout.first_colliding(l), radial = layout.radial_count(l);
      const Repeats harmonics{std::min(end, velocity::harmonic_count(modes.symmetry(), l)) - first,
                              stride, radial};
      for (int side = 0; side < sides; ++side) {
        const Matrix a{tensors[side] + layout.row_offset(block, l, n) + patch.first_column,
                       radial - n, patch.columns, block.pairs};
        multiply_in_line<Into::add>(a, coupled + k * patch.columns,
                                    q[side] + modes.index(l, first, n), harmonics);
      }
    }
  }
}

template <int V>
void contract_nearly_axial(const Contraction& plan, const Factors<V>& factors, Pack<V>* const q[2],
                           Pack<V>* scratch) {
  const double* gaunt = plan.couplings().gaunt.data();
  const auto couple = [&](const Coupling& coupling, std::span<const ModePair> offsets,
                          int /*stride*/, Pack<V>* sums) HWY_ATTR {
    couple_real(factors, coupling, offsets, gaunt + coupling.first_gaunt, sums);
  };
  contract_patches(plan, couple, q, scratch);
}

// See Contraction::scratch_rows() for what the scratch holds.
template <int V>
void contract_complex(const Contraction& plan, const Factors<V>& factors, Pack<V>* const q[2],
                      Pack<V>* scratch) {
  const Couplings& whole = plan.couplings();
  const int size = plan.modes().size(), sides = plan.sides();
  const bool mirror = plan.modes().symmetry() == physics::Symmetry::mirror;
  Pack<V>* const turned[2] = {scratch, scratch + size};
  auto* const spread = reinterpret_cast<ComplexFactors*>(scratch + 2 * size);
  Pack<V>* const products = scratch + (2 + 4 * sides) * size;

  for (int side = 0; side < sides; ++side) {
    const Pack<V>*d = side == 0 ? factors.d0 : factors.d1, *s = side == 0 ? factors.s0 : factors.s1;
    if (mirror) {
      multiply<V, 2>(whole.to_axis, {d, s}, turned);
      d = turned[0];
      s = turned[1];
    }
    spread_orders(plan.modes(), d, s, spread + side * V * size);
  }
  const auto couple = [&](const Coupling& coupling, std::span<const ModePair> offsets, int stride,
                          Pack<V>* sums) HWY_ATTR {
    const ComplexPatch patch{spread,         spread + (sides - 1) * V * size,
                             size,           V,
                             offsets.data(), std::ssize(offsets),
                             stride * V,     reinterpret_cast<Vector*>(products)};
    const double* gaunt = &whole.gaunt[coupling.first_gaunt];
    if (coupling.parts == 1) {
      couple_complex<1, V>(patch, coupling, gaunt, reinterpret_cast<Vector*>(sums));
    } else {
      couple_complex<2, V>(patch, coupling, gaunt, reinterpret_cast<Vector*>(sums));
    }
  };
  contract_patches(plan, couple, mirror ? turned : q, products + 2 * whole.most_terms);
  for (int side = 0; mirror && side < sides; ++side)
    multiply<V, 1>(whole.from_axis, {turned[side]}, {q[side]});
}

}  // namespace burnett::collision::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
