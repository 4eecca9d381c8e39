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

template <int V>
struct GroupRows {
  template <int Rows>
  struct Panel {
    static HWY_INLINE void run(std::span<const Strip> strips, const double* tensor, int row,
                               const Pack<V>* products, Pack<V>* q) {
      PanelSums<Rows, V> sums(q + row);
      for (const Strip& strip : strips) {
        sums.add_ahead(tensor + strip.offset + row * strip.columns, strip.columns, products);
        products += strip.columns;
      }
      sums.store(q + row);
    }
  };
};

// m = 0. Each group of blocks (l1, l2) is one dense matrix, from the products of its pairs (n1, n2)
// to all the rows that it reaches.
template <int V>
void contract_axial(const Contraction& plan, const Factors<V>& factors, Pack<V>* const q[2],
                    Pack<V>* products) {
  constexpr std::make_integer_sequence<int, panel_rows<V>> sizes;
  const double* const tensors[2] = {plan.tensor(0), plan.tensor(plan.sides() - 1)};
  const int sides = plan.sides();
  for (int side = 0; side < sides; ++side) clear(plan.modes().size(), q[side]);
  for (const BlockGroup& group : plan.groups()) {
    const std::span<const Strip> strips = plan.strips(group);
    form_products(plan.runs(group), factors, products);
    for (int side = 0; side < sides; ++side) {
      const double* tensor = tensors[side];
      Pack<V>* reached = q[side] + group.first_row;
      for (int row = 0, rows = 0; row < group.rows; row += rows) {
        rows = next_panel<V>(group.rows - row);
        if (rows == panel_rows<V>) {  // most are, and a call costs as much as a column or two
          GroupRows<V>::template Panel<panel_rows<V>>::run(strips, tensor, row, products, reached);
        } else {
          kernel_for<GroupRows<V>::template Panel>(rows, sizes)(strips, tensor, row, products,
                                                                reached);
        }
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
    contract_axial(plan, factors, q, scratch);
  } else if (symmetry == physics::Symmetry::nearly_axial) {
    contract_nearly_axial(plan, factors, q, scratch);
  } else {
    contract_complex(plan, factors, q, scratch);
  }
}

}  // namespace burnett::collision::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
