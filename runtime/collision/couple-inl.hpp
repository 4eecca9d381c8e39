// The first factor of the contraction without axial symmetry. For each column (n1, n2) of a patch,
//   coupled[part][l][n1, n2] = sum_terms G[term][l] product[term, n1, n2].
#if defined(BURNETT_COLLISION_COUPLE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef BURNETT_COLLISION_COUPLE_INL
#undef BURNETT_COLLISION_COUPLE_INL
#else
#define BURNETT_COLLISION_COUPLE_INL
#endif

#include "collision/factors-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace burnett::collision::HWY_NAMESPACE {

// Of one order, for one vector of points: the real and the imaginary parts.
struct ComplexFactors {
  Pack<2> d, s;

  HWY_INLINE void set(Vector d_re, Vector d_im, Vector s_re, Vector s_im) {
    d.part[0] = d_re;
    d.part[1] = d_im;
    s.part[0] = s_re;
    s.part[1] = s_im;
  }
};

// Writes [vector][l][n][m], from the cosines and sines of m >= 0.
template <int V>
void spread_orders(const velocity::Modes& modes, const Pack<V>* d, const Pack<V>* s,
                   ComplexFactors* spread) {
  const std::ptrdiff_t size = modes.size();
  for (int l = 0; l <= modes.degree(); ++l) {
    const int orders = velocity::harmonic_count(modes.symmetry(), l),
              radial = modes.radial_count(l);
    for (int n = 0; n < radial; ++n) {
      ComplexFactors* row = spread + modes.index(l, 0, 0) + n * orders;
      int a = modes.index(l, 0, n);
      if (orders % 2 == 1) {
        for (int v = 0; v < V; ++v)
          row[v * size + orders / 2].set(d[a].part[v], all(0), s[a].part[v], all(0));
        a += radial;
      }
      for (int k = (orders + 1) / 2; k < orders; ++k, a += 2 * radial) {
        for (int v = 0; v < V; ++v) {
          const Vector d_re = d[a].part[v], d_im = d[a + radial].part[v], s_re = s[a].part[v],
                       s_im = s[a + radial].part[v];
          row[v * size + k].set(d_re, d_im, s_re, s_im);
          row[v * size + orders - 1 - k].set(d_re, hn::Neg(d_im), s_re, hn::Neg(s_im));
        }
      }
    }
  }
}

// The real part of d[b] s[c] + s[b] d[c], and with two parts also the imaginary one. The two
// products are summed last, since a longer chain of dependent steps would stall the processor.
template <int Parts>
HWY_INLINE Pack<Parts> complex_product(const ComplexFactors& b, const ComplexFactors& c) {
  const auto times = [](const Pack<2>& first, const Pack<2>& second) HWY_ATTR {
    const Pack<2> x = in_registers(first), y = in_registers(second);
    Pack<Parts> z;
    z.part[0] = hn::NegMulAdd(x.part[1], y.part[1], x.part[0] * y.part[0]);
    if constexpr (Parts == 2) z.part[1] = hn::MulAdd(x.part[1], y.part[0], x.part[0] * y.part[1]);
    return z;
  };
  return times(b.d, c.s) + times(b.s, c.d);
}

// What the couplings of a patch share.
struct ComplexPatch {
  const ComplexFactors *first, *second;
  std::ptrdiff_t modes, vectors;
  const ModePair* offsets;
  std::ptrdiff_t columns;
  std::ptrdiff_t part_stride;  // of the sums, in vectors
  Vector* products;            // room for those of one column
};

// As many as leave registers for forming a product.
inline constexpr int coupled_rows = registers == 32 ? 8 : 5;

// One vector of points at a time, so that a pack holds the parts of a number. The first `Rows`
// values of l meet the products as they are formed. If there are more, they fill whole panels.
template <int Parts, int Rows, bool more>
HWY_INLINE void couple_panels(const ComplexPatch& patch, const Coupling& coupling,
                              const double* gaunt, Vector* coupled) {
  const std::ptrdiff_t l_count = more ? coupling.l_count : Rows, vectors = patch.vectors;
  const std::ptrdiff_t row_stride = patch.columns * vectors, part_stride = patch.part_stride;
  const double* const end = gaunt + coupling.terms * l_count;
  const ModePair *const offsets = patch.offsets, *const offsets_end = offsets + patch.columns;
  auto* const products = reinterpret_cast<Pack<Parts>*>(patch.products);
  const ComplexFactors *const first = patch.first + coupling.start.first, *const second =
                                                                              patch.second +
                                                                              coupling.start.second;
  const std::ptrdiff_t modes = patch.modes;
  Vector* out = coupled;
  for (const ModePair* offset = offsets; offset < offsets_end; ++offset) {
    const ComplexFactors *const column_b = first + offset->first, *const column_c =
                                                                      second + offset->second;
    for (std::ptrdiff_t v = 0; v < vectors; ++v, ++out) {
      const ComplexFactors *b = column_b + v * modes, *c = column_c + v * modes;
      Pack<Parts>* kept = products;
      const auto next_product = [&]() HWY_ATTR {
        const Pack<Parts> x = complex_product<Parts>(*b++, *c--);
        if (more) *kept++ = x;
        return x;
      };
      PanelSums<Rows, Parts> sums(gaunt, 1, next_product());
      for (const double* g = gaunt + l_count; g < end; g += l_count) sums.add(g, 1, next_product());
      sums.scatter(out, row_stride, part_stride);

      for (std::ptrdiff_t row = Rows; row < l_count; row += coupled_rows) {
        const Pack<Parts>* x = products;
        PanelSums<coupled_rows, Parts> later(gaunt + row, 1, *x);
        for (const double* g = gaunt + l_count; g < end; g += l_count) later.add(g + row, 1, *++x);
        later.scatter(out + row * row_stride, row_stride, part_stride);
      }
    }
  }
}

// These are long enough to pay for a call, and so are compiled once for tiles of every width.
template <int Parts>
HWY_NOINLINE void couple_many_rows(const ComplexPatch patch, const Coupling& coupling,
                                   const double* gaunt, Vector* coupled) {
  with_rows<coupled_rows>((coupling.l_count - 1) % coupled_rows + 1,
                          [&](auto rows) BURNETT_IN_LINE {
                            couple_panels<Parts, rows, true>(patch, coupling, gaunt, coupled);
                          });
}

// So few sums leave registers for every vector of the tile, which then share one loop.
template <int Parts, int Rows, int V>
HWY_INLINE void couple_few_rows(const ComplexPatch& patch, const Coupling& coupling,
                                const double* gaunt, Vector* coupled) {
  const std::ptrdiff_t modes = patch.modes, row_stride = patch.columns * V;
  const double* const end = gaunt + coupling.terms * Rows;
  const ComplexFactors *const first = patch.first + coupling.start.first, *const second =
                                                                              patch.second +
                                                                              coupling.start.second;
  for (const ModePair offset : std::span(patch.offsets, patch.columns)) {
    const ComplexFactors *b = first + offset.first, *c = second + offset.second;
    PanelSums<Rows, Parts> sums[V];
    BURNETT_UNROLL for (int v = 0; v < V; ++v) sums[v].start(
        gaunt, 1, complex_product<Parts>(b[v * modes], c[v * modes]));
    for (const double* g = gaunt + Rows; g < end; g += Rows) {
      ++b, --c;
      BURNETT_UNROLL for (int v = 0; v < V; ++v) sums[v].add(
          g, 1, complex_product<Parts>(b[v * modes], c[v * modes]));
    }
    BURNETT_UNROLL for (int v = 0; v < V; ++v) sums[v].scatter(coupled++, row_stride,
                                                               patch.part_stride);
  }
}

template <int Parts, int V>
HWY_INLINE void couple_complex(const ComplexPatch& patch, const Coupling& coupling,
                               const double* gaunt, Vector* coupled) {
  if (coupling.l_count > coupled_rows)
    return couple_many_rows<Parts>(patch, coupling, gaunt, coupled);
  with_rows<coupled_rows>(coupling.l_count, [&](auto rows) BURNETT_IN_LINE {
    if constexpr (decltype(rows)::value * Parts * V <= registers - 6) {
      couple_few_rows<Parts, rows, V>(patch, coupling, gaunt, coupled);
    } else {
      couple_panels<Parts, rows, false>(patch, coupling, gaunt, coupled);
    }
  });
}

// For a nearly axial gas.
template <int V>
void couple_real(const Factors<V>& given, const Coupling& coupling,
                 std::span<const ModePair> offsets, const double* gaunt, Pack<V>* coupled) {
  assert(coupling.terms == 1 || coupling.terms == 2);
  const Factors<V> factors = given;
  const Coupling own = coupling;
  const std::ptrdiff_t columns = std::ssize(offsets);
  for (const ModePair offset : offsets) {
    const int b = own.start.first + offset.first, c = own.start.second + offset.second;
    const Pack<V> x = factors.product(b, c);
    if (own.terms == 1) {
      for (int k = 0; k < own.l_count; ++k) coupled[k * columns] = gaunt[k] * x;
    } else {
      const Pack<V> y = factors.product(b + own.step.first, c + own.step.second);
      for (int k = 0; k < own.l_count; ++k)
        coupled[k * columns] = mul_add(gaunt[own.l_count + k], y, gaunt[k] * x);
    }
    ++coupled;
  }
}

}  // namespace burnett::collision::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
