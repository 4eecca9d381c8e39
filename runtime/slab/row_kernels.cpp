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

void dg_faces(int n, const Element& element, const double* g, double* left, double* right) {
  const int points = element.points;
  const double *to_left = element.trace[0].data(), *to_right = element.trace[1].data();
  for (int j = 0; j < n; j += lanes) {
    Vector left_sum = all(0), right_sum = all(0);
    for (int i = 0; i < points; ++i) {
      const Vector value = load(g + i * n + j);
      left_sum = MulAdd(all(to_left[i]), value, left_sum);
      right_sum = MulAdd(all(to_right[i]), value, right_sum);
    }
    store(left_sum, left + j);
    store(right_sum, right + j);
  }
}

void weighted_sum(int n, const double* a, const double* x, const double* b, const double* y,
                  double* out) {
  for (int j = 0; j < n; j += lanes) {
    store(MulAdd(load(a + j), load(x + j), load(b + j) * load(y + j)), out + j);
  }
}

void add_divergence(int n, const Element& element, double width, const double* speed,
                    const double* g, const double* left, const double* right, double* rate) {
  const int points = element.points;
  const Vector per_width = all(1 / width);
  for (int i = 0; i < points; ++i, rate += n) {
    const double* volume = element.volume.data() + i * points;
    const Vector lift_left = all(element.lift[0][i]), lift_right = all(element.lift[1][i]);
    for (int j = 0; j < n; j += lanes) {
      Vector sum = MulSub(lift_left, load(left + j), lift_right * load(right + j));
      if (points > 1) {
        Vector inside = all(0);
        for (int k = 0; k < points; ++k) {
          inside = MulAdd(all(volume[k]), load(g + k * n + j), inside);
        }
        sum = MulAdd(load(speed + j), inside, sum);
      }
      store(MulAdd(per_width, sum, load(rate + j)), rate + j);
    }
  }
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
