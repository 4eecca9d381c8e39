#include "policy/real_walls.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace burnett::policy {
namespace {

double most_absorbed(const physics::Wall* wall) {
  return wall != nullptr && wall->surface.vapour
             ? std::ranges::max(wall->surface.vapour->coefficients)
             : 0;
}

bool drains_away(const cases::Problem& problem, const Survey& survey, int species) {
  bool leaves = false;
  for (int side = 0; side < 2; ++side) {
    const physics::Wall* wall = cases::wall_at(problem, side);
    if (wall != nullptr && wall->surface.absorbed(species) == 0) continue;
    if (survey.gas.part(emitter_at(problem, survey, side).state, species).density > 0) return false;
    leaves = true;
  }
  return leaves;
}

}  // namespace

bool has_vapour(const cases::Problem& problem) {
  return most_absorbed(cases::wall_at(problem, 0)) + most_absorbed(cases::wall_at(problem, 1)) > 0;
}

bool walls_fix_steady_state(const cases::Problem& problem) {
  const physics::Wall &left = *cases::wall_at(problem, 0), &right = *cases::wall_at(problem, 1);
  if (left.surface.energy_accommodation() + right.surface.energy_accommodation() == 0) return false;
  if (left.surface.momentum_accommodation() + right.surface.momentum_accommodation() > 0)
    return true;
  const auto* uniform = std::get_if<cases::UniformGas>(&problem.initial);
  return uniform != nullptr && !problem.solve.end_time &&
         std::ranges::all_of(std::array{uniform->state, left.at(0, 0), right.at(0, 0)},
                             [](const physics::GasState& state) {
                               return state.velocity[1] == 0 && state.velocity[2] == 0;
                             });
}

std::optional<physics::GasState> vapour_state(const cases::Problem& problem,
                                              const physics::GasProperties& gas, int side) {
  const physics::Wall* wall = cases::wall_at(problem, side);
  if (most_absorbed(wall) == 0) return std::nullopt;
  const physics::Vapour& vapour = wall->surface.vapour.value();
  physics::GasState state = wall->at(0, 0);
  state.fractions = vapour.fractions;
  state.density = vapour.pressure / gas.theta(state);
  return state;
}

physics::Emitter emitter_at(const cases::Problem& problem, const Survey& survey, int side) {
  const physics::GasState nothing{0, survey.reference.temperature};
  if (cases::is_vacuum(problem, side)) return {nothing, 1};
  const physics::Wall* wall = cases::wall_at(problem, side);
  if (wall == nullptr) return {entering_state(problem, survey.gas, side), 1};
  return {vapour_state(problem, survey.gas, side).value_or(nothing), most_absorbed(wall)};
}

void drop_drained_species(const cases::Problem& problem, Survey& survey) {
  const auto is_gone = [&](const physics::Component& component) {
    return drains_away(problem, survey, component.species);
  };
  if (!has_vapour(problem) || std::ranges::none_of(survey.components, is_gone)) return;
  std::erase_if(survey.components, is_gone);
  physics::GasState& state = survey.reference;
  const double number = state.density / survey.gas.mass();
  std::vector<double> kept(state.fractions.size());
  for (const physics::Component& one : survey.components)
    kept[one.species] = state.fractions[one.species];
  const double share = std::accumulate(kept.begin(), kept.end(), 0.0);
  std::ranges::fill(state.fractions, 0.0);
  for (const physics::Component& one : survey.components) {
    state.fractions[one.species] =
        share > 0 ? kept[one.species] / share : 1.0 / static_cast<double>(survey.components.size());
  }
  survey.gas = survey.gas.like(state);
  state.density = (share > 0 ? share : 1) * number * survey.gas.mass();
  survey.components = physics::components_of(survey.gas, state, survey.given.all());
  std::erase_if(survey.components, is_gone);
}

void guess_adiabatic_walls(cases::Problem& problem, const physics::GasProperties& gas) {
  for (int side = 0; side < 2; ++side) {
    std::optional<cases::End>& end = side == 0 ? problem.left : problem.right;
    auto* wall = end ? std::get_if<physics::Wall>(&*end) : nullptr;
    if (wall == nullptr || !wall->surface.adiabatic) continue;
    const physics::Wall* other = cases::wall_at(problem, 1 - side);
    double guess = entering_state(problem, gas, 1 - side).temperature;
    if (other != nullptr && !other->surface.adiabatic) guess = other->temperature.at(0);
    wall->temperature.form = guess > 0 ? guess : reference_state(problem, gas).temperature;
  }
}

}  // namespace burnett::policy
