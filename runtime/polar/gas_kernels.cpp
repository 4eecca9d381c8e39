#include "polar/gas_kernels.hpp"

#include <cassert>

#include "polar/hermite.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "polar/gas_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "polar/row-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace burnett::polar::HWY_NAMESPACE {

using RowFactors = Row[table::max_table_degree + 1];

struct RowStates {
  explicit RowStates(const TileStates& states) {
    alignas(simd::cache_line) double values[5][tile];
    for (int p = 0; p < tile; ++p) {
      for (int k = 0; k < 3; ++k) values[k][p] = states[p].u[k];
      values[3][p] = states[p].rho;
      values[4][p] = states[p].theta;
    }
    const auto take = [&](int index, Row& row) HWY_ATTR {
      for (int v = 0; v < row_vectors; ++v)
        row.part[v] = simd::HWY_NAMESPACE::load(values[index] + v * tile / row_vectors);
    };
    for (int k = 0; k < 3; ++k) take(k, u[k]);
    take(3, rho);
    take(4, theta);
  }

  // As hermite_means().
  void find_means(int degree, int axis, Row* e) const {
    const Row narrowing = theta - 1;
    e[0] = 1;
    e[1] = u[axis];
    for (int n = 1; n < degree; ++n)
      e[n + 1] =
          mul_add(square_roots[n] * narrowing, e[n - 1], u[axis] * e[n]) * inverse_roots[n + 1];
  }

  Row rho, u[3], theta;
};

void add_products(const Modes& modes, const TileStates& states, double share, bool conserved_too,
                  double* moments) {
  const RowStates gas(states);
  RowFactors x, y, z;
  gas.find_means(modes.degree(), 0, x);
  gas.find_means(modes.degree(), 1, y);
  gas.find_means(modes.degree(), 2, z);
  const Row amount = share * gas.rho;
  for (const Modes::Chain& chain : modes.chains()) {
    const int lowest = conserved_too ? 0 : std::max(2 - chain.k, 0);
    const Row height = amount * z[chain.k];
    Row* out = rows(moments) + chain.first + Modes::in_plane(lowest, 0);
    for (int r = lowest; r <= chain.degree; ++r) {
      for (int j = 0; j <= r; ++j, ++out) *out = mul_add(height * x[r - j], y[j], *out);
    }
  }
  if (conserved_too) return;
  const Row energy = amount * (x[2] + y[2] + z[2]) / 3;
  for (const Mode mode : {Mode{2, 0, 0}, Mode{0, 2, 0}, Mode{0, 0, 2}}) {
    Row& out = rows(moments)[modes.index(mode)];
    out = out - energy;
  }
}

// h_i(xi) times a Gaussian is its i-th derivative with respect to u, which shifts the index of a
// mean. So means[axis][i][n] is that of h_n(c) h_i(xi).
void add_shapes(const Modes& modes, const TileStates& states, std::span<const Mode> terms,
                const double* amounts, double* moments) {
  const RowStates gas(states);
  const Row width = sqrt(gas.theta);
  RowFactors means[3][4], across[4];
  for (int axis = 0; axis < 3; ++axis) {
    gas.find_means(modes.degree(), axis, means[axis][0]);
    for (int i = 1; i < 4; ++i) {
      means[axis][i][0] = 0;
      for (int n = 1; n <= modes.degree(); ++n)
        means[axis][i][n] = inverse_roots[i] * square_roots[n] * width * means[axis][i - 1][n - 1];
    }
  }
  for (const Modes::Chain& chain : modes.chains()) {
    for (Row* sums : across) {
      for (int n = 0; n <= chain.degree; ++n) sums[n] = 0;
    }
    for (std::size_t t = 0; t < terms.size(); ++t) {
      const Row amount = rows(amounts)[t] * means[2][terms[t].k][chain.k];
      Row* sums = across[terms[t].i];
      for (int n = 0; n <= chain.degree; ++n)
        sums[n] = mul_add(amount, means[1][terms[t].j][n], sums[n]);
    }
    for (int a = chain.first; a < chain.first + chain.size(); ++a) {
      Row sum = rows(moments)[a];
      for (int i = 0; i < 4; ++i)
        sum = mul_add(means[0][i][modes[a].i], across[i][modes[a].j], sum);
      rows(moments)[a] = sum;
    }
  }
}

// By the recurrence of the new polynomials, with c h_m = sqrt(m + 1) h_(m+1) + sqrt(m) h_(m-1).
void tabulate_frames(int degree, const TileStates& frames, int axis, bool powers,
                     double* triangle) {
  const RowStates frame(frames);
  const Row back = -1 * frame.u[axis], scale = 1 / sqrt(frame.theta);
  Row* t = rows(triangle);
  t[0] = 1;
  for (int n = 0; n < degree; ++n) {
    const Row* now = t + in_triangle(n, 0);
    for (int m = 0; m <= n + 1; ++m) {
      Row sum = m > 0 ? square_roots[m] * now[m - 1] : Row(0);
      if (m <= n) sum = mul_add(back, now[m], sum);
      if (m < n) sum = mul_add(square_roots[m + 1], now[m + 1], sum);
      if (!powers) {
        sum = scale * sum;
        if (m < n) sum = mul_add(-square_roots[n], t[in_triangle(n - 1, m)], sum);
        sum = sum * inverse_roots[n + 1];
      }
      t[in_triangle(n + 1, m)] = sum;
    }
  }
}

void change_frames(const FrameSums& sums, const double* triangle, double* moments) {
  const FrameSums::Term* term = sums.terms.data();
  for (const FrameSums::Sum& one : sums.sums) {
    Row sum = 0;
    for (const FrameSums::Term* end = term + one.terms; term < end; ++term)
      sum = mul_add(rows(triangle)[term->entry], rows(moments)[term->from], sum);
    rows(moments)[one.to] = sum;
  }
}

}  // namespace burnett::polar::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace burnett::polar {

void add_maxwellians(const Modes& modes, const TileStates& states, double share, double* moments) {
  assert(simd::is_aligned(moments));
  BURNETT_DISPATCH(add_products)(modes, states, share, true, moments);
}

void add_unconserved(const Modes& modes, const TileStates& states, double share, double* moments) {
  assert(simd::is_aligned(moments));
  BURNETT_DISPATCH(add_products)(modes, states, share, false, moments);
}

void add_shapes(const Modes& modes, const TileStates& states, std::span<const Mode> terms,
                const double* amounts, double* moments) {
  assert(simd::is_aligned(amounts) && simd::is_aligned(moments));
  BURNETT_DISPATCH(add_shapes)(modes, states, terms, amounts, moments);
}

void tabulate_frames(int degree, const TileStates& frames, int axis, bool powers,
                     double* triangle) {
  assert(simd::is_aligned(triangle));
  BURNETT_DISPATCH(tabulate_frames)(degree, frames, axis, powers, triangle);
}

void change_frames(const FrameSums& sums, const double* triangle, double* moments) {
  assert(simd::is_aligned(triangle) && simd::is_aligned(moments));
  BURNETT_DISPATCH(change_frames)(sums, triangle, moments);
}

}  // namespace burnett::polar
#endif
