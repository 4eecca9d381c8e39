#include "slab/row_kernels.hpp"

#include <cassert>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "slab/row_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "simd/vector-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace burnett::slab::rows::HWY_NAMESPACE {

using namespace simd::HWY_NAMESPACE;

// (epsilon + beta)^2 for a parabola with this second difference and twice this slope.
HWY_INLINE Vector roughness(Vector curvature, Vector slope) {
  const Vector beta =
      MulAdd(all(13.0 / 12) * curvature, curvature, MulAdd(all(0.25) * slope, slope, all(1e-6)));
  return beta * beta;
}

// The weights gamma_k / roughness_k are multiplied through by the product of the three roughnesses,
// which leaves one division a face.
void weno5_faces(int n, const double* const* stencil, double* left, double* right) {
  for (int j = 0; j < n; j += lanes) {
    const Vector centre = load(stencil[2] + j), before = load(stencil[1] + j),
                 after = load(stencil[3] + j);
    const Vector a = before - load(stencil[0] + j), b = centre - before;
    const Vector c = after - centre, d = load(stencil[4] + j) - after;
    const Vector r0 = roughness(b - a, MulSub(all(3), b, a));
    const Vector r1 = roughness(c - b, b + c);
    const Vector r2 = roughness(d - c, MulSub(all(3), c, d));
    const Vector w0 = r1 * r2, w1 = all(6) * r0 * r2, w2 = r0 * r1;

    const auto rise = [](Vector far, Vector near, Vector across, Vector beyond, Vector upwind,
                         Vector central, Vector downwind) HWY_ATTR {
      downwind = all(3) * downwind;
      Vector sum = upwind * MulSub(all(5), near, far + far);
      sum = MulAdd(central, MulAdd(all(2), across, near), sum);
      sum = MulAdd(downwind, MulSub(all(4), across, beyond), sum);
      return sum / (all(6) * (upwind + central + downwind));
    };
    store(centre + rise(a, b, c, d, w0, w1, w2), right + j);
    store(centre - rise(d, c, b, a, w2, w1, w0), left + j);
  }
}

void muscl_faces(int n, const double* const* stencil, double* left, double* right) {
  for (int j = 0; j < n; j += lanes) {
    const Vector centre = load(stencil[2] + j);
    const Vector a = centre - load(stencil[1] + j), b = load(stencil[3] + j) - centre;
    const Vector rise = all(0.5) * Max(Min(a, b), Min(Max(a, b), all(0)));  // the median with 0
    store(centre - rise, left + j);
    store(centre + rise, right + j);
  }
}

// Kernel<points>::run, so that a cell's rows stay in registers.
template <template <int> class Kernel, int Points = 1, class... Arguments>
void run_for_points(int points, const Arguments&... arguments) {
  if constexpr (Points <= max_dg_degree) {
    if (points > Points) return run_for_points<Kernel, Points + 1>(points, arguments...);
  }
  Kernel<Points>::run(arguments...);
}

template <int Points>
struct DgFaces {
  static void run(std::ptrdiff_t n, const Element& element, const double* g, double* left,
                  double* right) {
    Vector to_left[Points], to_right[Points];
    BURNETT_UNROLL for (int i = 0; i < Points; ++i) {
      to_left[i] = all(element.trace[0][i]);
      to_right[i] = all(element.trace[1][i]);
    }
    for (std::ptrdiff_t j = 0; j < n; j += lanes) {
      Vector left_sum = all(0), right_sum = all(0);
      BURNETT_UNROLL for (int i = 0; i < Points; ++i) {
        const Vector value = in_register(load(g + i * n + j));
        left_sum = MulAdd(to_left[i], value, left_sum);
        right_sum = MulAdd(to_right[i], value, right_sum);
      }
      store(left_sum, left + j);
      store(right_sum, right + j);
    }
  }
};

void dg_faces(int n, const Element& element, const double* g, double* left, double* right) {
  run_for_points<DgFaces>(element.points, n, element, g, left, right);
}

void weighted_sum(int n, const double* a, const double* x, const double* b, const double* y,
                  double* out) {
  for (int j = 0; j < n; j += lanes) {
    store(MulAdd(load(a + j), load(x + j), load(b + j) * load(y + j)), out + j);
  }
}

// A cell is a small matrix times its rows, each times the speed, and its two fluxes.
template <int Points>
struct Divergence {
  static constexpr int volume_columns = Points > 1 ? Points : 0, columns = volume_columns + 2;
  // As many vectors share each entry as leave registers for their sums.
  static constexpr int width = Points <= 6 && 2 * lanes <= simd::row_padding ? 2 : 1;

  static void run(std::ptrdiff_t n, const Element& element, double per_width, const double* speed,
                  const double* g, const double* left, const double* right, double* rate) {
    double matrix[columns][Points];
    for (int i = 0; i < Points; ++i) {
      for (int k = 0; k < volume_columns; ++k)
        matrix[k][i] = per_width * element.volume[i * Points + k];
      matrix[columns - 2][i] = per_width * element.lift[0][i];
      matrix[columns - 1][i] = -per_width * element.lift[1][i];
    }
    for (std::ptrdiff_t j = 0; j < n; j += width * lanes) {
      Vector sums[Points][width];
      BURNETT_UNROLL for (int k = 0; k < columns; ++k) {
        Vector x[width];
        BURNETT_UNROLL for (int v = 0; v < width; ++v) {
          const std::ptrdiff_t at = j + v * lanes;
          x[v] = k < volume_columns ? load(speed + at) * load(g + k * n + at)
                                    : in_register(load((k == columns - 2 ? left : right) + at));
        }
        BURNETT_UNROLL for (int i = 0; i < Points; ++i) {
          const Vector entry = all(matrix[k][i]);
          BURNETT_UNROLL for (int v = 0; v < width; ++v) sums[i][v] =
              k == 0 ? entry * x[v] : MulAdd(entry, x[v], sums[i][v]);
        }
      }
      BURNETT_UNROLL for (int i = 0; i < Points; ++i) {
        BURNETT_UNROLL for (int v = 0; v < width; ++v) {
          double* out = rate + i * n + j + v * lanes;
          store(load(out) + sums[i][v], out);
        }
      }
    }
  }
};

void add_divergence(int n, const Element& element, double width, const double* speed,
                    const double* g, const double* left, const double* right, double* rate) {
  run_for_points<Divergence>(element.points, n, element, 1 / width, speed, g, left, right, rate);
}

}  // namespace burnett::slab::rows::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace burnett::slab::rows {

void weno5_faces(int n, const double* const* stencil, double* left, double* right) {
  assert(simd::is_padded(n));
  BURNETT_DISPATCH(weno5_faces)(n, stencil, left, right);
}

void muscl_faces(int n, const double* const* stencil, double* left, double* right) {
  assert(simd::is_padded(n));
  BURNETT_DISPATCH(muscl_faces)(n, stencil, left, right);
}

void dg_faces(int n, const Element& element, const double* g, double* left, double* right) {
  assert(simd::is_padded(n) && element.points >= 1);
  BURNETT_DISPATCH(dg_faces)(n, element, g, left, right);
}

void weighted_sum(int n, const double* a, const double* x, const double* b, const double* y,
                  double* out) {
  assert(simd::is_padded(n));
  BURNETT_DISPATCH(weighted_sum)(n, a, x, b, y, out);
}

void add_divergence(int n, const Element& element, double width, const double* speed,
                    const double* g, const double* left, const double* right, double* rate) {
  assert(simd::is_padded(n) && element.points >= 1 && width > 0);
  BURNETT_DISPATCH(add_divergence)(n, element, width, speed, g, left, right, rate);
}

}  // namespace burnett::slab::rows
#endif
