// The kernels of the contraction. Each stored entry A[a; b, c] meets the product d[b] s[c] + s[b]
// d[c]. That of one gas stands for both orders of b and c, and so meets half of it if b = c.
#if defined(BURNETT_COLLISION_CONTRACTION_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef BURNETT_COLLISION_CONTRACTION_INL
#undef BURNETT_COLLISION_CONTRACTION_INL
#else
#define BURNETT_COLLISION_CONTRACTION_INL
#endif

#include "collision/contraction.hpp"
#include "collision/multiply-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace burnett::collision::HWY_NAMESPACE {

// Those of mode b, then those of mode c. For one gas they are the same.
template <int V>
struct Factors {
  const Pack<V>*d0, *s0, *d1, *s1;
};

// The first panel of a group with m = 0. It forms the products of the group's pairs as it goes, and
// keeps them for the other panels; on their own, those stores would take a third of the time.
template <int V>
struct FirstRows {
  template <int Rows>
  struct Panel {
    static void run(const table::TensorLayout& layout, const BlockGroup& group,
                    const double* tensor, const Factors<V>& factors, Pack<V>* products,
                    Pack<V>* q) {
      const Pack<V>*d0 = factors.d0, *s0 = factors.s0, *d1 = factors.d1, *s1 = factors.s1;
      const bool like = layout.like();
      PanelSums<Rows, V> sums;
      for (const table::TensorBlock& block : group.blocks) {
        const int first1 = layout.mode(block.l1, 0), end1 = first1 + layout.radial_count(block.l1);
        const int first2 = layout.mode(block.l2, 0), end2 = first2 + layout.radial_count(block.l2);
        const double* a = tensor + block.offset;
        const std::ptrdiff_t stride = block.pairs;
        const auto add = [&](const Pack<V>& product) HWY_ATTR {
          *products++ = product;
          sums.add(a++, stride, product);
        };
        for (std::ptrdiff_t b = first1; b < end1; ++b) {
          std::ptrdiff_t c = first2;
          if (like && first1 == first2) {
            add(d0[b] * s0[b]);
            c = b + 1;
          }
          for (; c < end2; ++c) add(mul_add(s0[b], d1[c], d0[b] * s1[c]));
        }
      }
      sums.template store<Into::add>(q);
    }
  };
};

template <int V>
struct LaterRows {
  template <int Rows>
  struct Panel {
    static HWY_INLINE void run(const BlockGroup& group, const double* tensor, int row,
                               const Pack<V>* products, Pack<V>* q) {
      PanelSums<Rows, V> sums;
      for (const table::TensorBlock& block : group.blocks) {
        sums.add(tensor + block.offset + row * block.pairs, block.pairs, block.pairs, products);
        products += block.pairs;
      }
      sums.template store<Into::add>(q + row);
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
  for (const BlockGroup& group : plan.groups()) {
    int row = next_panel<V>(group.rows);
    kernel_for<FirstRows<V>::template Panel>(row, sizes)(plan.layout(), group, tensors[0], factors,
                                                         products, q[0] + group.first_row);
    for (int side = 0; side < sides; ++side, row = 0) {
      const double* tensor = tensors[side];
      Pack<V>* reached = q[side] + group.first_row;
      for (int rows = 0; row < group.rows; row += rows) {
        rows = next_panel<V>(group.rows - row);
        if (rows == panel_rows<V>) {  // most are, and a call costs as much as a column or two
          LaterRows<V>::template Panel<panel_rows<V>>::run(group, tensor, row, products, reached);
        } else {
          kernel_for<LaterRows<V>::template Panel>(rows, sizes)(group, tensor, row, products,
                                                                reached);
        }
      }
    }
  }
}

// `Rows` values of l of one coupling, for every pair of its block:
//   coupled[l][n1, n2] = sum_(h1, h2) G[l; h1, h2] product[(l1 h1 n1), (l2 h2 n2)].
template <int V>
struct Couple {
  template <int Rows>
  struct Panel {
    static void run(const Contraction& plan, const Coupling& coupling, const double* gaunt,
                    const Factors<V>& factors, Pack<V>* coupled) {
      const Pack<V>*d0 = factors.d0, *s0 = factors.s0, *d1 = factors.d1, *s1 = factors.s1;
      const table::TensorBlock block = plan.layout().blocks()[coupling.block];
      const int count1 = plan.layout().radial_count(block.l1),
                count2 = plan.layout().radial_count(block.l2);
      const bool diagonal = plan.layout().like() && block.l1 == block.l2;
      const CouplingTerm* terms = plan.terms(coupling);
      const int term_count = coupling.terms;
      for (int n1 = 0; n1 < count1; ++n1) {
        for (int n2 = diagonal ? n1 : 0; n2 < count2; ++n2, ++coupled) {
          PanelSums<Rows, V> sums;

          int t = 0;
          do {
            const int b = terms[t].first + n1, c = terms[t].second + n2;
            sums.add(gaunt + t, term_count, mul_add(d0[b], s1[c], s0[b] * d1[c]));
          } while (++t < term_count);
          // Where n1 = n2, the terms have taken both orders of (h1, h2) twice.
          if (diagonal && n1 == n2) sums.halve();
          sums.template store<Into::assign>(coupled, block.pairs);
        }
      }
    }
  };
};

// Any m, with the tensor left in its two factors. For each block and harmonic h of the result:
//   q[l h n] += sum_(n1, n2) A[l n; n1, n2] coupled[l][n1, n2].
template <int V>
void contract_factored(const Contraction& plan, const Factors<V>& factors, Pack<V>* const q[2],
                       Pack<V>* coupled) {
  constexpr std::make_integer_sequence<int, panel_rows<V>> sizes;
  const table::TensorLayout& layout = plan.layout();
  const double* const tensors[2] = {plan.tensor(0), plan.tensor(plan.sides() - 1)};
  const int sides = plan.sides();
  for (const Coupling& coupling : plan.couplings()) {
    const table::TensorBlock& block = layout.blocks()[coupling.block];
    for (int done = 0, rows = 0; done < coupling.l_count; done += rows) {
      rows = next_panel<V>(coupling.l_count - done);
      const double* gaunt = plan.gaunt(coupling) + done * coupling.terms;
      kernel_for<Couple<V>::template Panel>(rows, sizes)(plan, coupling, gaunt, factors, coupled);
      for (int k = 0; k < rows; ++k) {
        const int l = coupling.first_l + 2 * (done + k), n = layout.first_colliding(l);
        for (int side = 0; side < sides; ++side) {
          const Matrix radial{tensors[side] + layout.row_offset(block, l, n),
                              layout.radial_count(l) - n, block.pairs, block.pairs};
          multiply<Into::add>(radial, coupled + k * block.pairs,
                              q[side] + plan.modes().index(l, coupling.harmonic, n));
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
  for (int side = 0; side < plan.sides(); ++side) {
    for (int a = 0; a < plan.modes().size(); ++a) q[side][a] = 0;
  }
  if (plan.modes().symmetry() == physics::Symmetry::axial) {
    contract_axial(plan, factors, q, scratch);
  } else {
    contract_factored(plan, factors, q, scratch);
  }
}

}  // namespace burnett::collision::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
