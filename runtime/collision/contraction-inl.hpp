// The kernels of the contraction q[a] = sum_bc A[a; b, c] d[b] s[c]. A is symmetric in b and c, so
// each stored entry meets the symmetrised product d[b] s[c] + d[c] s[b], or half of it if b = c.
#if defined(BURNETT_COLLISION_CONTRACTION_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef BURNETT_COLLISION_CONTRACTION_INL
#undef BURNETT_COLLISION_CONTRACTION_INL
#else
#define BURNETT_COLLISION_CONTRACTION_INL
#endif

#include "collision/contraction.hpp"
#include "collision/multiply-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace burnett::HWY_NAMESPACE {

// The first panel of a block with m = 0. It forms the products of the block's pairs as it goes, and
// keeps them for the other panels; on their own, those stores would take a third of the time.
template <int V>
struct Pair {
  template <int Rows>
  struct Panel {
    static void run(const TensorLayout& layout, const TensorBlock& block, const double* a,
                    const Pack<V>* d, const Pack<V>* s, Pack<V>* products, Pack<V>* q) {
      const int first1 = layout.mode(block.l1, 0), end1 = first1 + layout.radial_count(block.l1);
      const int first2 = layout.mode(block.l2, 0), end2 = first2 + layout.radial_count(block.l2);
      const std::ptrdiff_t stride = block.pairs;
      const bool diagonal = first1 == first2;
      PanelSums<Rows, V> sums;
      int b = first1, c = first2;
      do {
        const Pack<V> half = d[b] * s[c], product = b == c ? half : mul_add(s[b], d[c], half);
        *products++ = product;
        sums.add(a++, stride, product);
        if (++c == end2) {
          ++b;
          c = diagonal ? b : first2;
        }
      } while (b < end1);
      sums.template store<Into::add>(q);
    }
  };
};

// m = 0. Each block (l1, l2) is one dense matrix, from the products of its pairs (n1, n2) to all
// the rows that it reaches.
template <int V>
void contract_axial(const Contraction& plan, const Pack<V>* d, const Pack<V>* s, Pack<V>* q,
                    Pack<V>* products) {
  constexpr std::make_integer_sequence<int, panel_rows<V>> sizes;
  const double* tensor = plan.tensor();
  for (const TensorBlock& block : plan.layout().blocks()) {
    if (block.rows == 0) continue;
    const double* a = tensor + block.offset;
    const int rows = next_panel<V>(block.rows);
    kernel_for<Pair<V>::template Panel>(rows, sizes)(plan.layout(), block, a, d, s, products,
                                                     q + block.first_row);
    multiply<Into::add>({a + rows * block.pairs, block.rows - rows, block.pairs, block.pairs},
                        products, q + block.first_row + rows);
  }
}

// `Rows` values of l of one coupling, for every pair of its block:
//   coupled[l][n1, n2] = sum_(h1, h2) G[l; h1, h2] product[(l1 h1 n1), (l2 h2 n2)].
template <int V>
struct Couple {
  template <int Rows>
  struct Panel {
    static void run(const Contraction& plan, const Coupling& coupling, const double* gaunt,
                    const Pack<V>* d, const Pack<V>* s, Pack<V>* coupled) {
      const TensorBlock block = plan.layout().blocks()[coupling.block];
      const int count1 = plan.layout().radial_count(block.l1),
                count2 = plan.layout().radial_count(block.l2);
      const bool diagonal = block.l1 == block.l2;
      const CouplingTerm* terms = plan.terms(coupling);
      const int term_count = coupling.terms;
      for (int n1 = 0; n1 < count1; ++n1) {
        for (int n2 = diagonal ? n1 : 0; n2 < count2; ++n2, ++coupled) {
          PanelSums<Rows, V> sums;

          int t = 0;
          do {
            const int b = terms[t].first + n1, c = terms[t].second + n2;
            sums.add(gaunt + t, term_count, mul_add(d[b], s[c], s[b] * d[c]));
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
void contract_factored(const Contraction& plan, const Pack<V>* d, const Pack<V>* s, Pack<V>* q,
                       Pack<V>* coupled) {
  constexpr std::make_integer_sequence<int, panel_rows<V>> sizes;
  const TensorLayout& layout = plan.layout();
  const double* tensor = plan.tensor();
  for (const Coupling& coupling : plan.couplings()) {
    const TensorBlock& block = layout.blocks()[coupling.block];
    for (int done = 0, rows = 0; done < coupling.l_count; done += rows) {
      rows = next_panel<V>(coupling.l_count - done);
      const double* gaunt = plan.gaunt(coupling) + done * coupling.terms;
      kernel_for<Couple<V>::template Panel>(rows, sizes)(plan, coupling, gaunt, d, s, coupled);
      for (int k = 0; k < rows; ++k) {
        const int l = coupling.first_l + 2 * (done + k), n = TensorLayout::first_colliding(l);
        const Matrix radial{tensor + layout.row_offset(block, l, n), layout.radial_count(l) - n,
                            block.pairs, block.pairs};
        multiply<Into::add>(radial, coupled + k * block.pairs,
                            q + plan.modes().index(l, coupling.harmonic, n));
      }
    }
  }
}

template <int V>
void contract(const Contraction& plan, const Pack<V>* d, const Pack<V>* s, Pack<V>* q,
              Pack<V>* scratch) {
  for (int a = 0; a < plan.modes().size(); ++a) q[a] = 0;
  if (plan.modes().symmetry() == Symmetry::axial) {
    contract_axial(plan, d, s, q, scratch);
  } else {
    contract_factored(plan, d, s, q, scratch);
  }
}

}  // namespace burnett::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
