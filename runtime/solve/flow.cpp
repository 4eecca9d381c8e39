#include "solve/flow.hpp"

#include <numeric>
#include <utility>

#include "solve/survey.hpp"
#include "space/mesh.hpp"

namespace burnett {
namespace {

// The fewest cells that fill whole vectors.
int granule(const Grid& grid) {
  return row_padding / std::gcd(row_padding, grid.element().points);
}

int granules(const Grid& grid) {
  return (grid.cells() + granule(grid) - 1) / granule(grid);
}

Grid make_grid(const Problem& problem, const GasProperties& gas, const Scaling& scaling) {
  if (!problem.domain) return {{-0.5, 0.5}, Scheme::dg, 0};
  const Domain& domain = *problem.domain;
  const auto [a, b] = domain.x.value();
  std::vector<Focus> foci;
  if (domain.spacing == Spacing::refined) foci = refinement_foci(problem, gas);
  std::vector<double> faces = mesh_faces(a, b, domain.cells.value(), foci);
  for (double& face : faces) face /= scaling.length;
  return {std::move(faces), domain.scheme.value(), domain.degree.value_or(0)};
}

}  // namespace

BasisShape basis_shape(const Problem& resolved, Symmetry symmetry) {
  const VelocitySettings& velocity = resolved.velocity;
  const BasisKind kind = velocity.basis.value();
  return {kind, symmetry, resolved.collision.M0.value(),
          kind == BasisKind::burnett ? velocity.M.value() : velocity.nodes.value()};
}

Flow::Flow(Problem resolved, const CollisionTable& table, const Scaling& scaling, int threads)
    : problem_(std::move(resolved)),
      table_(table),
      gas_(problem_.gas, table),
      scaling_(scaling),
      basis_(basis_shape(problem_, scaling.symmetry)),
      grid_(make_grid(problem_, gas_, scaling)),
      collision_(basis_, table, tail_rate()),
      team_(std::min(threads > 0 ? threads : omp_get_max_threads(), granules(grid_))),
      shares_(grid_.cells(), granule(grid_), team_.size()) {
  if (problem_.domain) {
    streaming_.emplace(basis_, grid_, scaling.drift(), std::array{make_end(0), make_end(1)});
    for (int side = 0; side < 2; ++side) {
      const Wall* wall = wall_at(problem_, side);
      wall_varies_[side] = wall != nullptr && wall->accommodation > 0 && wall->varies();
    }
  }
  const int rows = piece_cells(1) * grid_.element().points;
  for (int thread = 0; thread < team_.size(); ++thread) {
    workspaces_.push_back({collision_.make_workspace(),
                           streaming_ ? streaming_->make_workspace() : Field(),
                           Field(rows, basis_.stride())});
  }
}

double Flow::tail_rate() const {
  return problem_.collision.tail == Tail::collision_frequency
             ? collision_frequency(problem_.gas.model)
             : spectral_radius();
}

GasState Flow::wall_state(int side, double time) const {
  const Wall& wall = *wall_at(problem_, side);
  const double seconds = time * scaling_.time;
  return {scaling_.density,
          wall.temperature.at(seconds),
          {0, wall.velocity_y.at(seconds), wall.velocity_z.at(seconds)}};
}

End Flow::make_end(int side) const {
  End end;
  const Boundary& given = boundary(problem_, side).value();
  if (const auto* wall = std::get_if<Wall>(&given)) {
    end.wall.emplace(basis_, side == 0 ? 1 : -1, wall->accommodation);
    // A specular wall's temperature means nothing, and the expansion need not cover it.
    end.wall->set_wall(wall->accommodation > 0 ? scaling_.to_solver(wall_state(side, 0))
                                               : Maxwellian{});
  } else if (const auto* inflow = std::get_if<Inflow>(&given)) {
    const auto* sum = std::get_if<SumOfStates>(&problem_.initial);
    const std::vector<GasState> parts =
        sum != nullptr && !inflow->state
            ? sum->parts
            : std::vector{inflow->state.value_or(end_state(problem_, gas_, side))};
    end.inflow.resize(basis_.stride());
    for (const GasState& part : parts) {
      add_maxwellian(basis_, scaling_.to_solver(part), 1, end.inflow.data());
    }
  }
  return end;
}

void Flow::move_walls(double time) {
  for (int side = 0; side < 2; ++side) {
    if (wall_varies_[side]) {
      streaming_->end(side).wall->set_wall(scaling_.to_solver(wall_state(side, time)));
    }
  }
}

// One thread takes whole tiles for every instruction set, few enough to stay in the second-level
// cache. Several take single tiles, or less if there are not enough to go round.
int Flow::piece_cells(int threads) const {
  const int points = threads == 1 ? 96 : tile_points();
  const int most = std::max(points / (granule(grid_) * grid_.element().points), 1);
  return std::min(most, (granules(grid_) + threads - 1) / threads) * granule(grid_);
}

double Flow::stiffness() const {
  double most = 0;
  for (const Workspace& workspace : workspaces_) most = std::max(most, workspace.stiffness);
  return most * std::max(spectral_radius(), tail_rate());
}

Invariants Flow::net_inflow() const {
  if (!streaming_) return {};
  Invariants net = invariants(basis_, streaming_->end_flux(0));
  const Invariants out = invariants(basis_, streaming_->end_flux(1));
  for (std::size_t k = 0; k < net.size(); ++k) net[k] -= out[k];
  return net;
}

void Flow::find_end_fluxes(const Field& g, double time) {
  if (!streaming_) return;
  move_walls(time);
  Workspace& workspace = workspaces_.front();
  for (const int cell : {0, grid_.cells() - 1}) {
    streaming_->add(cell, cell + 1, g, workspace.rate.data(), workspace.streaming);
  }
}

Invariants Flow::totals(const Field& g) const {
  Invariants sum{};
  for (int point = 0; point < g.points(); ++point) {
    const Invariants local = invariants(basis_, g[point]);
    for (std::size_t k = 0; k < sum.size(); ++k) sum[k] += grid_.weight(point) * local[k];
  }
  return sum;
}

}  // namespace burnett
