#include "slab/symptoms.hpp"

#include <cmath>
#include <numeric>

#include "numerics/lagrange.hpp"

namespace burnett::slab {
namespace {

WallLayer wall_layer(const Flow& flow, const numerics::Field& g, int side, double time) {
  const physics::Wall* wall = flow.setup().wall(side);
  if (wall == nullptr || wall->accommodation() == 0) return {};
  const int point = side * (g.points() - 1),
            next = std::clamp(point + 1 - 2 * side, 0, g.points() - 1);
  const physics::GasState edge = flow.gas_state(g[point]), inner = flow.gas_state(g[next]);
  const double chi = wall->accommodation();
  const double jump =
      std::log(edge.temperature / flow.wall_state(side, time).temperature) * chi / (2 - chi);
  return {std::max(std::abs(jump), std::abs(std::log(edge.temperature / inner.temperature))),
          flow.grid().weight(point) * flow.scaling().length / flow.gas().mean_free_path(edge)};
}

// What the force does on the gas to the left of each point.
std::vector<double> work_up_to(const Flow& flow, const numerics::Field& g) {
  std::vector<double> work(g.points()), power(g.points());
  if (!flow.force()) return work;
  for (int point = 0; point < g.points(); ++point) {
    power[point] =
        gain_by_force(flow.force()->value(), flow.mixture().totals(g[point]).invariants)[4];
  }
  const Element& element = flow.grid().element();
  double before = 0;
  for (int first = 0; first < g.points(); first += element.points) {
    for (int i = 0; i < element.points; ++i) {
      work[first + i] = before;
      for (int q = 0; q < element.points; ++q) {
        const std::vector<double> shares =
            numerics::lagrange_weights(element.nodes, element.nodes[i] * element.nodes[q]);
        work[first + i] += element.nodes[i] * flow.grid().weight(first + q) *
                           std::inner_product(shares.begin(), shares.end(), &power[first], 0.0);
      }
    }
    for (int i = first; i < first + element.points; ++i) before += flow.grid().weight(i) * power[i];
  }
  return work;
}

// The enthalpy that goes with a difference in mass flux is left out, since in a dense gas the least
// noise in the velocity would swamp the rest.
void measure_fluxes(const Flow& flow, const numerics::Field& g, Symptoms& found) {
  const velocity::MixtureBasis& mixture = flow.mixture();
  std::vector<double> excess(g.stride());
  const std::vector<double> work = work_up_to(flow, g);
  // A gas at rest under its weight has no true flux, and the scheme's counts against that weight.
  double defect = 0, largest = flow.force()
                                   ? std::abs(flow.force()->value()[0]) * flow.grid().length() / 100
                                   : 0;
  for (int point = 0; point < g.points(); ++point) {
    for (int j = 0; j < g.stride(); ++j)
      excess[j] = flow.streaming().speeds()[j] * g[point][j] - flow.streaming().end_flux(0)[j];
    const velocity::Totals flux = mixture.totals(excess.data());
    const auto [state, stress, heat] = mixture.moments(g[point]);
    const double kinetic = velocity::invariants({1, state.u, 0})[4];
    const double enthalpy =
        2.5 * mixture.bulk(g[point]).theta * flux.number + kinetic * flux.invariants[0];
    defect = std::max(defect, std::abs(flux.invariants[4] - enthalpy - work[point]));
    largest = std::max(largest, std::abs(heat[0]) + std::hypot(stress[0], stress[1], stress[2]) *
                                                        std::sqrt(state.theta));
  }
  // A gas this near equilibrium is as uniform as the tolerance made it.
  if (largest < 1e-9) return;
  found.flux_defect = defect / largest;
  velocity::Totals gain;
  for (int c = 0; c < mixture.size(); ++c) gain.add(mixture.components()[c], flow.net_gain(g, c));
  found.unsteadiness = std::abs(gain.invariants[4]) / largest;
}

// What is left of a species where it has all but run out is not judged.
void measure_point(const Flow& flow, const double* g, Symptoms& found) {
  constexpr double least_share = 0.01;  // of the most that the case names
  const velocity::MixtureBasis& mixture = flow.mixture();
  const velocity::Bulk bulk = mixture.bulk(g);
  found.positive = found.positive && bulk.rho > 0 && bulk.theta > 0;
  bool clamped = false;
  for (int c = 0; c < mixture.size(); ++c) {
    const physics::Maxwellian own = velocity::equilibrium(mixture.invariants(g, c));
    found.deficit = std::max(found.deficit, -own.rho / bulk.number);
    if (own.rho < least_share * bulk.number) continue;
    clamped = clamped || collision::is_clamped(own) ||
              collision::is_clamped(bulk.of(mixture.components()[c], own.rho));
    found.hottest = std::max(found.hottest, own.theta * flow.scaling().temperature);
  }
  found.clamped += clamped ? 1 : 0;
}

std::array<double, 2> front_gaps(const Flow& flow, const numerics::Field& g) {
  std::array<double, 2> gaps{};
  const auto* fixed = std::get_if<FixedFront>(&flow.setup().constraint);
  if (fixed == nullptr) return gaps;
  const auto& far = fixed->front.states;
  for (int side = 0; side < 2; ++side) {
    const physics::GasState near = flow.gas_state(g[side * (g.points() - 1)]);
    for (const auto quantity : {&physics::GasState::density, &physics::GasState::temperature}) {
      const double jump = far[1].*quantity - far[0].*quantity;
      gaps[side] = std::max(gaps[side], std::abs((near.*quantity - far[side].*quantity) / jump));
    }
    for (std::size_t a = 0; a < near.fractions.size(); ++a) {
      const double fraction = far[side].fractions[a];
      if (fraction == 0) continue;
      const double excess = far[side].density * (near.fractions[a] / fraction - 1);
      gaps[side] = std::max(gaps[side], std::abs(excess / (far[1].density - far[0].density)));
    }
  }
  return gaps;
}

}  // namespace

Symptoms find_symptoms(const Flow& flow, const numerics::Field& g, double time) {
  Symptoms found;
  found.spill = largest_spill(flow, g);
  found.layers = {wall_layer(flow, g, 0, time), wall_layer(flow, g, 1, time)};
  found.front_gaps = front_gaps(flow, g);
  measure_fluxes(flow, g, found);
  for (int point = 0; point < g.points(); ++point) measure_point(flow, g[point], found);
  return found;
}

double largest_spill(const Flow& flow, const numerics::Field& g) {
  double largest = 0;
  for (int point = 0; point < g.points(); ++point) {
    const double number = std::abs(flow.mixture().totals(g[point]).number);
    for (int c = 0; c < flow.mixture().size(); ++c) {
      const double spill =
          velocity::top_degree_norm(flow.basis(), flow.mixture().part(g[point], c)) / number;
      if (std::isnan(spill)) return spill;
      largest = std::max(largest, spill);
    }
  }
  return largest;
}

bool is_sound(const Profile& profile) {
  return std::ranges::all_of(profile, [](const ProfileRow& row) {
    return row[column::rho] > 0 && row[column::T] > 0 &&
           std::ranges::all_of(row, [](double value) { return std::isfinite(value); });
  });
}

}  // namespace burnett::slab
