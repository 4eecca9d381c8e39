#include "slab/streaming.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <utility>

#include "slab/row_kernels.hpp"

namespace burnett::slab {
namespace {

// The rows of a workspace: two ghost cells at each end, then four face values and two fluxes.
constexpr int ghost_rows = 4, workspace_rows = ghost_rows + 6;

int ghost_row(int side, int depth) {
  assert((side == 0 || side == 1) && (depth == 1 || depth == 2));
  return 2 * side + depth - 1;
}

}  // namespace

Streaming::Streaming(const velocity::MixtureBasis& mixture, const Grid& grid, double drift,
                     std::array<End, 2> ends)
    : grid_(&grid),
      stride_(mixture.stride()),
      ends_(std::move(ends)),
      speeds_(stride_),
      opposite_(stride_),
      upwind_(2, stride_),
      inner_(2, stride_),
      end_fluxes_(2, stride_) {
  assert(simd::is_padded(stride_));
  assert(ends_[0].is_periodic() == ends_[1].is_periodic());
  const velocity::Basis& basis = mixture.basis();
  std::iota(opposite_.begin(), opposite_.end(), 0);
  for (int c = 0; c < mixture.size(); ++c) {
    const int first = c * basis.stride();
    const double unit = mixture.components()[c].speed();
    const double slowest = std::min(drift - unit * basis.top_speed(), 0.0);
    const double fastest = std::max(drift + unit * basis.top_speed(), 0.0);
    for (int j = first; j < first + basis.unknowns(); ++j) {
      const double speed = speeds_[j] = drift + unit * basis.speeds()[j - first];
      upwind_[0][j] = std::max(speed, 0.0);
      upwind_[1][j] = std::min(speed, 0.0);
      inner_[0][j] = fastest * (speed - slowest) / (fastest - slowest);
      inner_[1][j] = slowest * (fastest - speed) / (fastest - slowest);
    }
    for (const velocity::Chain& chain : basis.chains()) {
      const velocity::NodeSet& set = basis.nodes(chain);
      const int start = first + chain.first;
      for (int j = 0; j < set.size(); ++j) opposite_[start + j] = start + set.mirror(j);
    }
  }
  if (grid.scheme() == Scheme::dg) inner_ = upwind_;
}

numerics::Field Streaming::make_workspace() const {
  return {workspace_rows, stride_};
}

void Streaming::outside(int side, const double* inside, double* out) const {
  if (!is_mirror(side)) return ends_[side].outside(inside, out);
  for (int j = 0; j < stride_; ++j) out[j] = inside[opposite_[j]];
}

// For the stencils of the finite volume schemes. Behind a wall the gas goes on with its limited
// slope. At an inflow the entering nodes see the state outside, and the others no gradient.
void Streaming::fill_ghost_cells(int side, const numerics::Field& g,
                                 numerics::Field& workspace) const {
  const int last = grid_->cells() - 1;
  const auto inside = [&](int depth) {
    return g[std::clamp(side == 0 ? depth : last - depth, 0, last)];
  };
  const double *edge = inside(0), *second = inside(1), *third = inside(2);
  double *near = workspace[ghost_row(side, 1)], *far = workspace[ghost_row(side, 2)];
  if (is_mirror(side)) {
    outside(side, edge, near);
    outside(side, second, far);
    return;
  }
  for (int j = 0; j < stride_; ++j) {
    if (ends_[side].is_wall()) {
      const double a = edge[j] - second[j], b = second[j] - third[j];
      const double slope = a * b > 0 ? 2 * a * b / (a + b) : 0;
      near[j] = edge[j] + slope;
      far[j] = edge[j] + 2 * slope;
    } else {
      near[j] = far[j] = upwind_[side][j] != 0 ? ends_[side].source()[j] : edge[j];
    }
  }
}

void Streaming::face_values(int cell, const numerics::Field& g, const numerics::Field& workspace,
                            double* left, double* right) const {
  const int cells = grid_->cells();
  const auto wrap = [cells](int i) { return i >= 0 && i < cells ? i : (i + 3 * cells) % cells; };
  if (grid_->scheme() == Scheme::dg) {
    const Element& element = grid_->element();
    rows::dg_faces(stride_, element, g[wrap(cell) * element.points], left, right);
    return;
  }
  const double* stencil[5];
  for (int i = cell - 2; i <= cell + 2; ++i) {
    stencil[i - cell + 2] =
        is_open(i) ? g[wrap(i)] : workspace[i < 0 ? ghost_row(0, -i) : ghost_row(1, i - cells + 1)];
  }
  (grid_->scheme() == Scheme::weno5 ? rows::weno5_faces : rows::muscl_faces)(stride_, stencil, left,
                                                                             right);
}

void Streaming::flux(int face, const double* from_left, const double* from_right, double* out) {
  const bool within = (is_open(face - 1) || is_mirror(0)) && (is_open(face) || is_mirror(1));
  const numerics::Field& weights = within ? inner_ : upwind_;
  rows::weighted_sum(stride_, weights[0], from_left, weights[1], from_right, out);
  if (face == 0) std::copy_n(out, stride_, end_fluxes_[0]);
  if (face == grid_->cells()) std::copy_n(out, stride_, end_fluxes_[1]);
}

void Streaming::balance_walls(const numerics::Field& g, numerics::Field& workspace) {
  for (int side = 0; side < 2; ++side) {
    if (!ends_[side].is_adiabatic()) continue;
    if (grid_->scheme() != Scheme::dg) {
      for (const int end : {0, 1}) fill_ghost_cells(end, g, workspace);
    }
    face_values(side * (grid_->cells() - 1), g, workspace, workspace[ghost_rows],
                workspace[ghost_rows + 1]);
    ends_[side].balance_heat(workspace[ghost_rows + side]);
  }
}

void Streaming::add(int first, int last, const numerics::Field& g, double* rate,
                    numerics::Field& workspace) {
  assert(0 <= first && first < last && last <= grid_->cells());
  assert(g.points() == grid_->points() && g.stride() == stride_);
  assert(workspace.points() == workspace_rows && workspace.stride() == stride_);
  if (grid_->scheme() != Scheme::dg) {
    if (!is_open(first - 3)) fill_ghost_cells(0, g, workspace);
    if (!is_open(last + 2)) fill_ghost_cells(1, g, workspace);
  }
  // The face values of the cell at hand and of its neighbour, and the cell's two fluxes.
  double *left = workspace[ghost_rows], *right = workspace[ghost_rows + 1];
  double *other_left = workspace[ghost_rows + 2], *other_right = workspace[ghost_rows + 3];
  double *flux_in = workspace[ghost_rows + 4], *flux_out = workspace[ghost_rows + 5];

  face_values(first, g, workspace, left, right);
  if (is_open(first - 1)) {
    face_values(first - 1, g, workspace, other_left, other_right);
  } else {
    outside(0, left, other_right);
  }
  flux(first, other_right, left, flux_in);

  const Element& element = grid_->element();
  for (int cell = first; cell < last; ++cell, rate += element.points * stride_) {
    if (is_open(cell + 1)) {
      face_values(cell + 1, g, workspace, other_left, other_right);
    } else {
      outside(1, right, other_left);
    }
    flux(cell + 1, right, other_left, flux_out);
    rows::add_divergence(stride_, element, grid_->width(cell), speeds(), g[cell * element.points],
                         flux_in, flux_out, rate);
    std::swap(right, other_right);
    std::swap(flux_in, flux_out);
  }
}

}  // namespace burnett::slab
