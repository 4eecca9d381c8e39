// For a positive speed v, a cell of width h solves
//   (diag(damping) + (v / h) K) d = r + (v / h) lift_left d_in,
//   K = lift_right trace_right^T - volume.
// A negative speed sees the mirror image: the same equations, with cells and points taken from the
// right.
#include "slab/sweep.hpp"

#include <cassert>
#include <map>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "slab/sweep.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "simd/vector-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace burnett::slab::HWY_NAMESPACE {

using namespace simd::HWY_NAMESPACE;

// `Size` is the points a cell if known at compile time, else 0.
template <int Size>
constexpr int most_points = Size > 0 ? Size : max_dg_degree + 1;
constexpr int usual_points = 4;

// Stores the inverse of a cell's matrix, and then its response to a unit d_in. The matrix is
// positive definite, so the elimination needs no pivoting.
template <int Size>
void invert_cell(const Element& element, Vector crossing, const Vector* damping, double* out) {
  const int size = Size > 0 ? Size : element.points;
  Vector rows[most_points<Size>][most_points<Size> + 1];
  for (int i = 0; i < size; ++i) {
    for (int k = 0; k < size; ++k) {
      rows[i][k] =
          crossing * all(element.lift[1][i] * element.trace[1][k] - element.volume[i * size + k]);
    }
    rows[i][i] += damping[i];
    rows[i][size] = crossing * all(element.lift[0][i]);
  }
  for (int i = 0; i < size; ++i) {
    const Vector reciprocal = all(1) / rows[i][i];
    rows[i][i] = all(1);
    for (int k = 0; k <= size; ++k) rows[i][k] *= reciprocal;
    for (int other = 0; other < size; ++other) {
      if (other == i) continue;
      const Vector factor = rows[other][i];
      rows[other][i] = all(0);
      for (int k = 0; k <= size; ++k)
        rows[other][k] = NegMulAdd(factor, rows[i][k], rows[other][k]);
    }
  }
  for (int k = 0; k <= size; ++k) {
    for (int i = 0; i < size; ++i, out += lanes) store(rows[i][k], out);
  }
}

March plan_march(int side, const Grid& grid, std::span<const double> speeds, int species_stride,
                 const double* damping) {
  // The species, and the speed of each lane: -1 for one that moves the other way.
  using Kind = std::pair<int, std::array<double, lanes>>;
  std::map<Kind, int> kinds;
  March march{side, {}, {}};
  for (int j = 0; j < std::ssize(speeds); j += lanes) {
    Kind kind{j / species_stride, {}};
    for (int lane = 0; lane < lanes; ++lane) {
      const double speed = speeds[j + lane];
      kind.second[lane] = (speed >= 0) == (side == 0) ? std::abs(speed) : -1;
    }
    if (std::ranges::max(kind.second) < 0) continue;
    march.vectors.push_back({j, kinds.try_emplace(kind, kinds.size()).first->second});
  }

  const Element& element = grid.element();
  const int size = element.points, length = size * (size + 1) * lanes;
  march.inverses = {grid.cells(), static_cast<int>(kinds.size()) * length};
  for (int step = 0; step < grid.cells(); ++step) {
    const Vector per_width = all(1 / grid.width(side == 0 ? step : grid.cells() - 1 - step));
    for (const auto& [kind, index] : kinds) {
      const Vector speed = load(kind.second.data());
      const auto moves = speed >= all(0);
      Vector own[most_points<0>];
      for (int i = 0, passed = step * size; i < size; ++i, ++passed) {
        const int point = side == 0 ? passed : grid.points() - 1 - passed;
        own[i] = IfThenElse(moves, all(damping[kind.first * grid.points() + point]), all(1));
      }
      (size == usual_points ? invert_cell<usual_points>
                            : invert_cell<0>)(element, IfThenElseZero(moves, speed * per_width),
                                              own, march.inverses[step] + index * length);
    }
  }
  return march;
}

// `edge` holds what enters, and then what leaves.
template <int Size>
void march_cells(const March& march, const Element& element, numerics::Field& r, double* edge) {
  const int size = Size > 0 ? Size : element.points;
  const std::ptrdiff_t next = march.side == 0 ? r.stride() : -r.stride();
  Vector trace[most_points<Size>];
  for (int i = 0; i < size; ++i) trace[i] = all(element.trace[1][i]);
  for (int step = 0; step < march.inverses.points(); ++step) {
    double* cell = r[march.side == 0 ? step * size : r.points() - 1 - step * size];
    const double* inverses = march.inverses[step];
    for (const auto [first, index] : march.vectors) {
      const double* entry = inverses + index * size * (size + 1) * lanes;
      Vector d[most_points<Size>];
      for (int i = 0; i < size; ++i) d[i] = all(0);
      BURNETT_UNROLL
      for (int k = 0; k <= size; ++k) {
        const Vector source = load(k < size ? cell + k * next + first : edge + first);
        for (int i = 0; i < size; ++i, entry += lanes) d[i] = MulAdd(load(entry), source, d[i]);
      }
      Vector out = all(0);
      for (int i = 0; i < size; ++i) {
        store(d[i], cell + i * next + first);
        out = MulAdd(trace[i], d[i], out);
      }
      store(out, edge + first);
    }
  }
}

void follow(const March& march, const Element& element, numerics::Field& r, double* edge) {
  (element.points == usual_points ? march_cells<usual_points> : march_cells<0>)(march, element, r,
                                                                                edge);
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

Sweep::Sweep(const velocity::MixtureBasis& mixture, const Grid& grid, const Streaming& streaming,
             std::span<const double> damping)
    : mixture_(&mixture), grid_(&grid), streaming_(&streaming), entering_(mixture.stride()) {
  assert(std::ssize(damping) == mixture.size() * grid.points());
  assert(!streaming.end(0).is_periodic() && !streaming.end(1).is_periodic());
  bool mirrors = false;
  for (int side = 0; side < 2; ++side) {
    marches_[side] =
        BURNETT_DISPATCH(plan_march)(side, grid, {streaming.speeds(), entering_.size()},
                                     mixture.basis().stride(), damping.data());
    for (int c = 0; c < mixture.size(); ++c) mirrors |= streaming.end(side).of(c).mirrored() != 0;
  }
  if (!mirrors) return;
  response_ = {grid.points(), mixture.stride()};
  passed_ = cross(1, response_);
}

std::vector<double> Sweep::cross(double entering, numerics::Field& r) const {
  std::vector<double> forward(r.stride(), entering), backward = forward;
  BURNETT_DISPATCH(follow)(marches_[0], grid_->element(), r, forward.data());
  BURNETT_DISPATCH(follow)(marches_[1], grid_->element(), r, backward.data());
  for (int j = 0; j < r.stride(); ++j)
    forward[j] = streaming_->speeds()[j] >= 0 ? forward[j] : backward[j];
  return forward;
}

void Sweep::solve(numerics::Field& r) {
  assert(r.points() == grid_->points() && r.stride() == mixture_->stride());
  const std::vector<double> leaving = cross(0, r);
  if (passed_.empty()) return;

  const velocity::Basis& basis = mixture_->basis();
  for (int c = 0; c < mixture_->size(); ++c) {
    const double left = streaming_->end(0).of(c).mirrored(),
                 right = streaming_->end(1).of(c).mirrored();
    for (const velocity::Chain& chain : basis.chains()) {
      const velocity::NodeSet& set = basis.nodes(chain);
      const int first = c * basis.stride() + chain.first;
      for (int j = 0; j < set.pairs(); ++j) {
        const int ahead = first + j, back = first + set.mirror(j);
        entering_[ahead] = left * (leaving[back] + passed_[back] * right * leaving[ahead]) /
                           (1 - left * right * passed_[ahead] * passed_[back]);
        entering_[back] = right * (leaving[ahead] + passed_[ahead] * entering_[ahead]);
      }
    }
  }
  BURNETT_DISPATCH(add_response)(entering(), response_, r);
}

}  // namespace burnett::slab
#endif
