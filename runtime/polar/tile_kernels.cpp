#include "polar/tile_kernels.hpp"

#include "polar/distribution.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "polar/tile_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "polar/bell-inl.hpp"
#include "polar/row-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace burnett::polar::HWY_NAMESPACE {

// Two sums hide the latency of the additions.
void multiply(const collision::SparseMatrix& matrix, const double* x, double* y) {
  const double* value = matrix.value.data();
  const int* column = matrix.column.data();
  for (int row = 0, k = 0; row + 1 < std::ssize(matrix.row_start); ++row) {
    const int end = matrix.row_start[row + 1];
    Row even = 0, odd = 0;
    for (; k + 1 < end; k += 2) {
      even = mul_add(value[k], rows(x)[column[k]], even);
      odd = mul_add(value[k + 1], rows(x)[column[k + 1]], odd);
    }
    for (; k < end; ++k) even = mul_add(value[k], rows(x)[column[k]], even);
    rows(y)[row] = even + odd;
  }
}

void restrict_to_ray(const Basis& basis, int angle, const double* a, double* powers) {
  const Row* in = rows(a);
  Row* out = rows(powers);
  for (const Modes::Chain& chain : basis.modes().chains()) {
    const double* monomial = basis.monomials(angle);
    for (int r = 0, degree = chain.degree; r <= degree; ++r) {
      Row sum = 0;
      for (int j = 0; j <= r; ++j) sum = mul_add(*monomial++, *in++, sum);
      *out++ = sum;
    }
  }
}

void add_ray(const Basis& basis, int angle, const double* powers, double* sums) {
  const double weight = basis.nodes().angle_weights[angle];
  const Row* in = rows(powers);
  Row* out = rows(sums);
  for (const Modes::Chain& chain : basis.modes().chains()) {
    const double* monomial = basis.monomials(angle);
    for (int r = 0, degree = chain.degree; r <= degree; ++r) {
      const Row power = weight * *in++;
      for (int j = 0; j <= r; ++j, ++out) *out = mul_add(*monomial++, power, *out);
    }
  }
}

void sum_gaussian(const Basis& basis, const double* bell, double* sums) {
  constexpr int batch = 4;  // of speeds, whose exponentials overlap in time
  const Row ux = rows(bell)[0], uy = rows(bell)[1],
            curvature = -std::numbers::log2e * rows(bell)[2];
  const int degree = basis.modes().degree();
  for (int a = 0; a < basis.plane_size(); ++a) rows(sums)[a] = 0;

  for (int angle = 0; angle < basis.angles(); ++angle) {
    const geometry::Point direction = basis.nodes().directions[angle];
    const Row along = direction.x * ux + direction.y * uy,
              across = direction.x * uy - direction.y * ux;
    const Row offset = curvature * across * across;
    Row powers[table::max_table_degree + 1];
    for (int first = 0; first < basis.speeds(); first += batch) {
      Vector values[batch * row_vectors];
      BURNETT_UNROLL for (int s = 0; s < batch; ++s) {
        const Row c = basis.speed_row()[first + s] - along;
        const Row exponent = mul_add(curvature * c, c, offset);
        for (int v = 0; v < row_vectors; ++v) values[s * row_vectors + v] = exponent.part[v];
      }
      raise_two(values);
      for (int r = 0; r <= degree; ++r) {
        const double* weights = basis.weighted_power(r) + first;
        for (int v = 0; v < row_vectors; ++v) {
          Vector sum = first == 0 ? all(0) : powers[r].part[v];
          BURNETT_UNROLL for (int s = 0; s < batch; ++s) {
            sum = MulAdd(all(weights[s]), values[s * row_vectors + v], sum);
          }
          powers[r].part[v] = sum;
        }
      }
    }
    const double* monomial = basis.monomials(angle);
    Row* out = rows(sums);
    for (int r = 0; r <= degree; ++r) {
      const Row power = basis.nodes().angle_weights[angle] * powers[r];
      for (int j = 0; j <= r; ++j, ++out) *out = mul_add(*monomial++, power, *out);
    }
  }
}

}  // namespace burnett::polar::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace burnett::polar {

void multiply(const collision::SparseMatrix& matrix, const double* x, double* y) {
  assert(simd::is_aligned(x) && simd::is_aligned(y) && x != y);
  BURNETT_DISPATCH(multiply)(matrix, x, y);
}

void restrict_to_ray(const Basis& basis, int angle, const double* a, double* powers) {
  assert(simd::is_aligned(a) && simd::is_aligned(powers));
  BURNETT_DISPATCH(restrict_to_ray)(basis, angle, a, powers);
}

void add_ray(const Basis& basis, int angle, const double* powers, double* sums) {
  assert(simd::is_aligned(powers) && simd::is_aligned(sums));
  BURNETT_DISPATCH(add_ray)(basis, angle, powers, sums);
}

void sum_gaussian(const Basis& basis, const double* bell, double* sums) {
  assert(simd::is_aligned(bell) && simd::is_aligned(sums));
  BURNETT_DISPATCH(sum_gaussian)(basis, bell, sums);
}

}  // namespace burnett::polar
#endif
