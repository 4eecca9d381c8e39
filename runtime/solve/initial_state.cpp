#include "solve/initial_state.hpp"

#include <cmath>

#include "solve/euler.hpp"
#include "solve/gas_profile.hpp"
#include "solve/survey.hpp"
#include "space/row_kernels.hpp"

namespace burnett {
namespace {

// g[point] += share(point) x the Maxwellian.
template <class Share>
void add_state(const Flow& flow, const GasState& state, Share share, Field& g) {
  const std::vector<double> row = maxwellian_state(flow.basis(), flow.scaling().to_solver(state));
  for (int point = 0; point < g.points(); ++point) {
    rows::add_scaled(row.size(), share(point), row.data(), g[point]);
  }
}

// Each point takes the mean over a stretch as long as its weight. That keeps the totals exact
// wherever the breaks fall, and unlike a projection it cannot undershoot.
void add_pieces(const Flow& flow, const PiecewiseGas& pieces, Field& g) {
  const Grid& grid = flow.grid();
  const int size = grid.element().points;
  std::vector<double> starts(g.points());
  for (int point = 0; point < g.points(); ++point) {
    starts[point] =
        point % size == 0 ? grid.faces()[point / size] : starts[point - 1] + grid.weight(point - 1);
  }
  const auto share_before = [&](std::size_t piece, int point) {
    if (piece == 0 || piece > pieces.breaks.size()) return piece == 0 ? 0.0 : 1.0;
    const double position = pieces.breaks[piece - 1] / flow.scaling().length;
    return std::clamp((position - starts[point]) / grid.weight(point), 0.0, 1.0);
  };
  for (std::size_t k = 0; k < pieces.states.size(); ++k) {
    add_state(
        flow, pieces.states[k],
        [&](int point) { return share_before(k + 1, point) - share_before(k, point); }, g);
  }
}

// The paper's jump; for DG, which has no limiter, a smooth blend of the two states.
void add_shock(const Flow& flow, const SteadyShock& shock, Field& g) {
  const auto states = shock_states(flow.gas(), shock);
  const double position = shock_position(flow.problem().domain.value().x.value());
  if (flow.grid().scheme() != Scheme::dg) {
    return add_pieces(flow, {{position}, {states[0], states[1]}}, g);
  }

  const double thickness = shock_thickness(flow.gas(), states[0], shock.mach);
  const auto rise = [&](int point) {
    return std::tanh(2 * (flow.grid().x(point) * flow.scaling().length - position) / thickness);
  };
  add_state(
      flow, states[0], [&](int point) { return (1 - rise(point)) / 2; }, g);
  add_state(
      flow, states[1], [&](int point) { return (1 + rise(point)) / 2; }, g);
}

}  // namespace

Field profile_state(const Flow& flow, const GasProfile& profile) {
  Field g = flow.make_field();
  for (int point = 0; point < g.points(); ++point) {
    const GasState state = state_at(profile, flow.grid().x(point) * flow.scaling().length);
    add_maxwellian(flow.basis(), flow.scaling().to_solver(state), 1, g[point]);
  }
  return g;
}

Field initial_state(const Flow& flow) {
  const Initial& initial = flow.problem().initial;
  if (const auto* profile = std::get_if<GasProfile>(&initial)) return profile_state(flow, *profile);

  Field g = flow.make_field();
  const auto everywhere = [](int /*point*/) { return 1.0; };
  if (const auto* pieces = std::get_if<PiecewiseGas>(&initial)) {
    add_pieces(flow, *pieces, g);
  } else if (const auto* shock = std::get_if<SteadyShock>(&initial)) {
    add_shock(flow, *shock, g);
  } else if (const auto* sum = std::get_if<SumOfStates>(&initial)) {
    for (const GasState& part : sum->parts) add_state(flow, part, everywhere, g);
  } else {
    add_state(flow, std::get<UniformGas>(initial).state, everywhere, g);
  }
  return g;
}

}  // namespace burnett
