// The kernel of the contraction with axial symmetry, and the choice among the kernels.
#if defined(BURNETT_COLLISION_CONTRACTION_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef BURNETT_COLLISION_CONTRACTION_INL
#undef BURNETT_COLLISION_CONTRACTION_INL
#else
#define BURNETT_COLLISION_CONTRACTION_INL
#endif

#include "collision/factored-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace burnett::collision::HWY_NAMESPACE {

// The modes c stay in registers, which leaves a half or a quarter of the loads.
template <int V>
HWY_INLINE void form_products(std::span<const ProductRun> runs, const Factors<V>& factors,
                              Pack<V>* products) {
  const auto [d0, s0, d1, s1] = factors;
  for (const ProductRun& run : runs) {
    const Pack<V> d_c = in_registers(d1[run.c]), s_c = in_registers(s1[run.c]);
    const Pack<V>*d = d0 + run.first_b, *s = s0 + run.first_b, *const end = d + run.count;
    const std::ptrdiff_t step = run.step;
    Pack<V>* out = products + run.first_column;
    if (run.kind == ProductRun::Kind::twin) {
      const Pack<V> d_next = in_registers(d1[run.c + 1]), s_next = in_registers(s1[run.c + 1]);
      do {
        BURNETT_UNROLL for (int v = 0; v < V; ++v) {
          const Vector d_b = in_register(d->part[v]), s_b = in_register(s->part[v]);
          out[0].part[v] = hn::MulAdd(s_b, d_c.part[v], d_b * s_c.part[v]);
          out[1].part[v] = hn::MulAdd(s_b, d_next.part[v], d_b * s_next.part[v]);
        }
        ++s, out += step;
      } while (++d < end);
      continue;
    }
    if (run.kind == ProductRun::Kind::triangle) {
      *out++ = d_c * s_c;
      ++d, ++s;
    }
    for (; d < end; ++d, ++s, out += step) *out = mul_add(*s, d_c, *d * s_c);
  }
}

// The products of a group, times one band of its rows. A large tensor is not in the cache, and the
// table's own comes in several strips.
template <bool is_large, int V>
HWY_INLINE void add_band(const Band& band, const Strip* strips, const double* tensor,
                         const Pack<V>* products, Pack<V>* q) {
  for (int row = 0, rows = 0, all_rows = band.rows; row < all_rows; row += rows) {
    rows = next_panel<V>(all_rows - row);
    with_rows<panel_rows<V>>(rows, [&](auto size) BURNETT_IN_LINE {
      PanelSums<size, V> sums(q + row);
      const Pack<V>* x = products;
      const Strip *strip = strips, *const end = strips + (is_large ? band.strips : 1);
      do {
        const std::ptrdiff_t columns = strip->columns;
        sums.template add_columns<is_large>(tensor + strip->offset + row * columns, columns, x);
        x += columns;
      } while (++strip < end);
      sums.store(q + row);
    });
  }
}

template <bool is_large, int V>
void contract_axial(const Contraction& plan, const Factors<V>& factors, Pack<V>* const q[2],
                    Pack<V>* products) {
  const AxialGroups& whole = plan.groups();
  const double* const tensors[2] = {plan.tensor(0), plan.tensor(plan.sides() - 1)};
  const int sides = plan.sides();
  for (int side = 0; side < sides; ++side) clear(plan.modes().size(), q[side]);
  for (const BlockGroup& group : whole.groups) {
    form_products(std::span(&whole.runs[group.first_run], group.runs), factors, products);
    for (int side = 0; side < sides; ++side) {
      for (const Band& band : std::span(&whole.bands[group.first_band], group.bands)) {
        add_band<is_large>(band, &whole.strips[band.first_strip], tensors[side],
                           products + band.first_column, q[side] + band.first_row);
      }
    }
  }
}

// One gas leaves q1 alone.
template <int V>
void contract(const Contraction& plan, const Factors<V>& factors, Pack<V>* q0, Pack<V>* q1,
              Pack<V>* scratch) {
  Pack<V>* const q[2] = {q0, q1};
  const physics::Symmetry symmetry = plan.modes().symmetry();
  if (symmetry == physics::Symmetry::axial) {
    constexpr std::size_t cached_entries = 40'000;
    const std::size_t copied = plan.groups().copied_entries * plan.sides();
    const bool is_large = copied == 0 || copied > cached_entries;
    (is_large ? contract_axial<true, V> : contract_axial<false, V>)(plan, factors, q, scratch);
  } else if (symmetry == physics::Symmetry::nearly_axial) {
    contract_nearly_axial(plan, factors, q, scratch);
  } else {
    contract_complex(plan, factors, q, scratch);
  }
}

}  // namespace burnett::collision::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
