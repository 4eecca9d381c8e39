#include "slab/sweep.hpp"

#include <cassert>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "slab/sweep.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "simd/vector-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace burnett::slab::HWY_NAMESPACE {

using namespace simd::HWY_NAMESPACE;

// For a positive speed v, a cell of width h solves
//   (diag(damping) + (v / h) K) d = r + (v / h) lift_left d_in,
//   K = lift_right trace_right^T - volume,
// by elimination without pivoting, as the matrix is positive definite. A lane of negative speed
// sees the mirror image: the same equations, with cells and points taken from the right. `Size` is
// the points a cell if known at compile time, else 0.
template <int Size>
void sweep_cells(const Grid& grid, const double* speeds, const double* dampings, int species_stride,
                 numerics::Field& r, numerics::Field& response, numerics::Field& leaving) {
  const Element& element = grid.element();
  const int size = Size > 0 ? Size : element.points;
  constexpr int most = Size > 0 ? Size : max_dg_degree + 1;
  assert(size == element.points && size <= most);
  double coupling[most][most];
  for (int i = 0; i < size; ++i) {
    for (int k = 0; k < size; ++k) {
      coupling[i][k] = element.lift[1][i] * element.trace[1][k] - element.volume[i * size + k];
    }
  }

  numerics::Field* const fields[2] = {&r, &response};
  for (int cell = 0; cell < grid.cells(); ++cell) {
    const Vector per_width = all(1 / grid.width(cell));
    const Vector mirror_per_width = all(1 / grid.width(grid.cells() - 1 - cell));
    const int first = cell * size, mirror_first = grid.points() - 1 - first;
    for (int j = 0; j < r.stride(); j += lanes) {
      const double* damping = dampings + j / species_stride * grid.points();
      const auto forward = load(speeds + j) >= all(0);
      const Vector crossing =
          Abs(load(speeds + j)) * IfThenElse(forward, per_width, mirror_per_width);

      Vector matrix[most][most], side[2][most];
      for (int i = 0; i < size; ++i) {
        for (int k = 0; k < size; ++k) matrix[i][k] = crossing * all(coupling[i][k]);
        matrix[i][i] +=
            IfThenElse(forward, all(damping[first + i]), all(damping[mirror_first - i]));
        const Vector lift = crossing * all(element.lift[0][i]);
        const Vector source =
            IfThenElse(forward, load(r[first + i] + j), load(r[mirror_first - i] + j));
        side[0][i] = MulAdd(lift, load(leaving[0] + j), source);
        side[1][i] = lift * load(leaving[1] + j);
      }
      for (int i = 0; i < size; ++i) {
        matrix[i][i] = all(1) / matrix[i][i];
        for (int below = i + 1; below < size; ++below) {
          const Vector factor = matrix[below][i] * matrix[i][i];
          for (int k = i + 1; k < size; ++k) {
            matrix[below][k] = NegMulAdd(factor, matrix[i][k], matrix[below][k]);
          }
          for (auto& b : side) b[below] = NegMulAdd(factor, b[i], b[below]);
        }
      }
      for (int s = 0; s < 2; ++s) {
        Vector out = all(0);
        for (int i = size - 1; i >= 0; --i) {
          Vector value = side[s][i];
          for (int k = i + 1; k < size; ++k) value = NegMulAdd(matrix[i][k], side[s][k], value);
          side[s][i] = value = value * matrix[i][i];
          out = MulAdd(all(element.trace[1][i]), value, out);
          double *ahead = (*fields[s])[first + i] + j, *behind = (*fields[s])[mirror_first - i] + j;
          store(IfThenElse(forward, value, load(ahead)), ahead);
          store(IfThenElse(forward, load(behind), value), behind);
        }
        store(out, leaving[s] + j);
      }
    }
  }
}

void sweep(const Grid& grid, const double* speeds, const double* damping, int species_stride,
           numerics::Field& r, numerics::Field& response, numerics::Field& leaving) {
  constexpr int usual = 4;
  (grid.element().points == usual ? sweep_cells<usual> : sweep_cells<0>)(grid, speeds, damping,
                                                                         species_stride, r,
                                                                         response, leaving);
}

void add_response(const double* entering, const numerics::Field& response, numerics::Field& d) {
  for (int point = 0; point < d.points(); ++point) {
    for (int j = 0; j < d.stride(); j += lanes) {
      store(MulAdd(load(entering + j), load(response[point] + j), load(d[point] + j)),
            d[point] + j);
    }
  }
}

}  // namespace burnett::slab::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace burnett::slab {

Sweep::Sweep(const velocity::MixtureBasis& mixture, const Grid& grid, const Streaming& streaming)
    : mixture_(&mixture),
      grid_(&grid),
      streaming_(&streaming),
      response_(grid.points(), mixture.stride()),
      edges_(3, mixture.stride()) {}

void Sweep::solve(std::span<const double> damping, numerics::Field& r) {
  assert(r.points() == grid_->points() && std::ssize(damping) == mixture_->size() * r.points());
  assert(r.stride() == mixture_->stride() && simd::is_padded(r.stride()));
  assert(!streaming_->end(0).is_periodic() && !streaming_->end(1).is_periodic());
  const velocity::Basis& basis = mixture_->basis();
  double *leaving = edges_[0], *passed = edges_[1], *entering = edges_[2];
  std::fill_n(leaving, r.stride(), 0.0);
  std::fill_n(passed, r.stride(), 1.0);
  BURNETT_DISPATCH(sweep)
  (*grid_, streaming_->speeds(), damping.data(), basis.stride(), r, response_, edges_);

  bool mirrors = false;
  for (int c = 0; c < mixture_->size(); ++c) {
    const double left = streaming_->end(0).of(c).mirrored(),
                 right = streaming_->end(1).of(c).mirrored();
    if (left == 0 && right == 0) continue;
    mirrors = true;
    for (const velocity::Chain& chain : basis.chains()) {
      const velocity::NodeSet& set = basis.nodes(chain);
      const int first = c * basis.stride() + chain.first;
      for (int j = 0; j < set.pairs(); ++j) {
        const int ahead = first + j, back = first + set.mirror(j);
        entering[ahead] = left * (leaving[back] + passed[back] * right * leaving[ahead]) /
                          (1 - left * right * passed[ahead] * passed[back]);
        entering[back] = right * (leaving[ahead] + passed[ahead] * entering[ahead]);
      }
    }
  }
  if (mirrors) BURNETT_DISPATCH(add_response)(entering, response_, r);
}

}  // namespace burnett::slab
#endif
