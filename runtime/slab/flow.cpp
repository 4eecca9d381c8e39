#include "slab/flow.hpp"

#include <numeric>
#include <utility>

#include "slab/mesh.hpp"

namespace burnett::slab {
namespace {

// The fewest cells that fill whole vectors.
int granule(const Grid& grid) {
  return simd::row_padding / std::gcd(simd::row_padding, grid.element().points);
}

int granules(const Grid& grid) {
  return (grid.cells() + granule(grid) - 1) / granule(grid);
}

Grid make_grid(const Mesh& mesh, double unit) {
  std::vector<double> faces = mesh_faces(mesh.x[0], mesh.x[1], mesh.cells, mesh.foci);
  for (double& face : faces) face /= unit;
  return {std::move(faces), mesh.scheme, mesh.degree};
}

// Time steps do little but evaluate, so threads repay their start sooner than in a steady run.
base::ThreadTeam::Thresholds thresholds(const Setup& setup) {
  base::ThreadTeam::Thresholds limits = setup.threading;
  if (setup.method != solvers::Method::steady) limits.warm_up /= 4;
  return limits;
}

}  // namespace

Flow::Flow(Setup setup, const physics::GasTables& tables, int threads)
    : setup_(std::move(setup)),
      tables_(tables),
      mixture_(setup_.basis, setup_.components),
      grid_(make_grid(setup_.mesh, scaling().length)),
      collision_(basis(),
                 {gas(), tables, setup_.components, scaling().temperature, setup_.basis.M0},
                 setup_.collision),
      streaming_(mixture_, grid_, scaling().drift(),
                 {End(setup_.ends[0], mixture_, gas(), scaling()),
                  End(setup_.ends[1], mixture_, gas(), scaling())}),
      team_(std::min(threads > 0 ? threads : omp_get_max_threads(), granules(grid_)),
            thresholds(setup_)),
      shares_(grid_.cells(), granule(grid_), team_.size()) {
  if (setup_.force.accelerates()) force_.emplace(mixture_, scaling(), setup_.force.acceleration);
  const int rows = piece_cells(1) * grid_.element().points;
  for (int thread = 0; thread < team_.size(); ++thread) {
    workspaces_.push_back({collision_.make_workspace(), streaming_.make_workspace(),
                           numerics::Field(rows, mixture_.stride())});
  }
}

std::vector<double> Flow::maxwellian(const physics::GasState& state) const {
  std::vector<double> g(mixture_.stride());
  for (int c = 0; c < mixture_.size(); ++c) {
    const physics::Component& component = setup_.components[c];
    const physics::Maxwellian part =
        scaling().of(component).to_solver(gas().part(state, component.species));
    velocity::add_maxwellian(basis(), part, 1, mixture_.part(g.data(), c));
  }
  return g;
}

physics::GasState Flow::gas_state(const double* g) const {
  const velocity::Bulk bulk = mixture_.bulk(g);
  physics::GasState state = scaling().to_user(physics::Maxwellian{bulk.rho, bulk.u, bulk.theta});
  if (gas().mixture().ids().empty()) return state;
  state.fractions.resize(gas().mixture().size());
  for (int c = 0; c < mixture_.size(); ++c) {
    const physics::Component& component = setup_.components[c];
    state.fractions[component.species] =
        component.number * mixture_.invariants(g, c)[0] / bulk.number;
  }
  return state;
}

physics::GasState Flow::wall_state(int side, double time) const {
  physics::GasState state = setup_.wall(side)->at(time * scaling().time, scaling().density);
  const End& end = streaming_.end(side);
  if (end.is_adiabatic()) state.temperature = end.found_theta() * scaling().temperature;
  return state;
}

void Flow::set_walls(const numerics::Field& g, double time) {
  for (int side = 0; side < 2; ++side) streaming_.end(side).set_time(time);
  streaming_.balance_walls(g, workspaces_.front().streaming);
}

// Whole tiles, which fill every vector. One thread takes a few, if they stay in the second-level
// cache with their rates and the tensor. Several take the least, so as to finish together.
int Flow::piece_cells(int threads) const {
  const int unit = std::lcm(collision::tile_points(), simd::row_padding);
  const int points =
      threads == 1 ? std::clamp(16384 / mixture_.stride(), unit, 96) / unit * unit : unit;
  const int most = std::max(points / (granule(grid_) * grid_.element().points), 1);
  return std::min(most, (granules(grid_) + threads - 1) / threads) * granule(grid_);
}

double Flow::stiffness() const {
  double most = 0;
  for (const Workspace& workspace : workspaces_) most = std::max(most, workspace.stiffness);
  return force_ ? most + force_->stiffness() : most;
}

velocity::Invariants Flow::net_gain(const numerics::Field& g, int c) const {
  velocity::Invariants net = mixture_.invariants(streaming_.end_flux(0), c);
  const velocity::Invariants out = mixture_.invariants(streaming_.end_flux(1), c);
  for (std::size_t k = 0; k < net.size(); ++k) net[k] -= out[k];
  if (!force_) return net;
  const velocity::Invariants gain = gain_by_force(force_->on(c).value(), totals(g, c));
  for (std::size_t k = 0; k < net.size(); ++k) net[k] += gain[k];
  return net;
}

void Flow::find_end_fluxes(const numerics::Field& g, double time) {
  set_walls(g, time);
  Workspace& workspace = workspaces_.front();
  for (const int cell : {0, grid_.cells() - 1}) {
    streaming_.add(cell, cell + 1, g, workspace.rate.data(), workspace.streaming);
  }
}

velocity::Invariants Flow::totals(const numerics::Field& g, int c) const {
  velocity::Invariants sum{};
  for (int point = 0; point < g.points(); ++point) {
    const velocity::Invariants local = mixture_.invariants(g[point], c);
    for (std::size_t k = 0; k < sum.size(); ++k) sum[k] += grid_.weight(point) * local[k];
  }
  return sum;
}

}  // namespace burnett::slab
