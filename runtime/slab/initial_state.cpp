#include "slab/initial_state.hpp"

#include <cmath>

#include "base/match.hpp"
#include "numerics/vectors.hpp"
#include "physics/gas_profile.hpp"
#include "slab/observables.hpp"

namespace burnett::slab {
namespace {

// g[point] += share(point) x the Maxwellian.
template <class Share>
void add_state(const Flow& flow, const physics::GasState& state, Share share, numerics::Field& g) {
  const std::vector<double> row = flow.maxwellian(state);
  for (int point = 0; point < g.points(); ++point) {
    numerics::add_scaled(row.size(), share(point), row.data(), g[point]);
  }
}

// Each point takes the mean over a stretch as long as its weight. That keeps the totals exact
// wherever the breaks fall, and unlike a projection it cannot undershoot.
void add_pieces(const Flow& flow, const physics::PiecewiseGas& pieces, numerics::Field& g) {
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

void add_front(const Flow& flow, const Front& front, numerics::Field& g) {
  const auto rise = [&](int point) {
    const double x = flow.grid().x(point) * flow.scaling().length;
    return std::tanh(2 * (x - front.position) / front.thickness);
  };
  add_state(
      flow, front.states[0], [&](int point) { return (1 - rise(point)) / 2; }, g);
  add_state(
      flow, front.states[1], [&](int point) { return (1 + rise(point)) / 2; }, g);
}

void add_profile(const Flow& flow, const physics::GasProfile& profile, numerics::Field& g) {
  for (int point = 0; point < g.points(); ++point) {
    const physics::GasState state =
        physics::state_at(profile, flow.grid().x(point) * flow.scaling().length);
    std::ranges::copy(flow.maxwellian(state), g[point]);
  }
}

// Both ends are open.
void add_free_flight(const Flow& flow, numerics::Field& g) {
  const Streaming& streaming = flow.streaming();
  for (int point = 0; point < g.points(); ++point) {
    for (int j = 0; j < g.stride(); ++j) {
      g[point][j] += streaming.end(streaming.speeds()[j] > 0 ? 0 : 1).source()[j];
    }
  }
}

}  // namespace

numerics::Field initial_state(const Flow& flow) {
  numerics::Field g = flow.make_field();
  base::match(
      flow.setup().start,
      [&](const physics::SumOfStates& sum) {
        for (const physics::GasState& part : sum.parts)
          add_state(
              flow, part, [](int) { return 1.0; }, g);
      },
      [&](const physics::PiecewiseGas& pieces) { add_pieces(flow, pieces, g); },
      [&](const physics::GasProfile& profile) { add_profile(flow, profile, g); },
      [&](const Front& front) { add_front(flow, front, g); },
      [&](FreeFlight) { add_free_flight(flow, g); });
  return g;
}

// The standing shock's expansion centre is this flow's, seen from the shock. So its state is the
// one wanted, node for node, but for a mirror image if it runs to the right.
void add_travelling_shock(const Flow& flow, const TravellingShock& shock, const Flow& standing,
                          const numerics::Field& structure, numerics::Field& g) {
  const double midpoint = origin(standing, structure);
  const std::vector<double>& faces = standing.grid().faces();
  const std::vector<double>& ahead = standing.streaming().end(0).source();
  const std::vector<double>& behind = standing.streaming().end(1).source();
  for (int point = 0; point < g.points(); ++point) {
    const double x = midpoint - shock.direction *
                                    (flow.grid().x(point) - shock.position / flow.scaling().length);
    if (x < faces.front()) continue;
    const std::vector<double> state =
        x > faces.back() ? behind : interpolate(standing.grid().interpolation(x), structure);
    for (int j = 0; j < g.stride(); ++j) {
      const int from = shock.direction > 0 ? flow.streaming().opposite(j) : j;
      g[point][j] += state[from] - ahead[from];
    }
  }
}

}  // namespace burnett::slab
