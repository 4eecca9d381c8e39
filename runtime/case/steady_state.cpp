#include "case/steady_state.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "burnett/error.hpp"

namespace burnett::cases {
namespace {

template <class Test>
bool at_either_end(Test test) {
  return test(0) || test(1);
}

bool exchanges_gas(const physics::Surface& surface) {
  return surface.vapour && std::ranges::max(surface.vapour->coefficients) > 0;
}

bool takes_momentum(const physics::Surface& surface) {
  return exchanges_gas(surface) ||
         std::ranges::any_of(surface.scattering, [](auto& law) { return law.tangential > 0; });
}

// At a tangential accommodation of 2, molecules only turn round.
bool takes_heat(const physics::Surface& surface) {
  const auto accommodates = [](const physics::Scattering& law) {
    return law.normal > 0 || (law.tangential > 0 && law.tangential < 2);
  };
  return exchanges_gas(surface) ||
         (!surface.adiabatic && std::ranges::any_of(surface.scattering, accommodates));
}

// The key of a force that pushes the gas along the walls; null if none does.
const char* sideways_force(const physics::Force& force) {
  if (force.acceleration[1] != 0 || force.acceleration[2] != 0) return "force.acceleration";
  if (force.pressure_gradient != 0) return "force.pressure_gradient";
  return force.temperature_gradient != 0 ? "force.temperature_gradient" : nullptr;
}

[[noreturn]] void never_steady(std::string_view key, std::string_view reason,
                               std::string_view remedy) {
  throw InputError(fmt::format("{}: {}, so there is no steady state; {}", key, reason, remedy));
}

void check_supply(const Problem& problem) {
  const auto vapour = [&](int side) -> const physics::Vapour* {
    const physics::Wall* wall = wall_at(problem, side);
    return wall && exchanges_gas(wall->surface) ? &*wall->surface.vapour : nullptr;
  };
  const bool fed = at_either_end([&](int side) {
    return !boundary(problem, side) || inflow_at(problem, side) ||
           (vapour(side) && vapour(side)->pressure > 0);
  });
  const bool to_vacuum = at_either_end([&](int side) { return is_vacuum(problem, side); });
  if (fed || !(to_vacuum || at_either_end(vapour))) return;
  throw InputError(fmt::format(
      "solve.end_time: the gas drains into the {} and none enters, so there is no steady flow; "
      "give the time to run for, or make the other side an inflow",
      to_vacuum ? "vacuum" : "wall"));
}

void check_unbounded_force(const Problem& problem) {
  if (problem.force.acceleration == physics::Vector3{}) return;
  const char* remedy = "put it between walls, or give solve.end_time";
  if (is_periodic(problem) ||
      (starts_uniform(problem) && !problem.domain && !problem.left && !problem.right)) {
    never_steady("force.acceleration", "nothing holds the gas back and it speeds up without end",
                 remedy);
  }
  if (std::holds_alternative<physics::SteadyShock>(problem.initial)) {
    never_steady("force.acceleration",
                 "it changes the two uniform states between which a shock stands",
                 "remove it, or give solve.end_time");
  }
}

void check_balances(const Problem& problem, const physics::Wall& left, const physics::Wall& right) {
  const char* force = sideways_force(problem.force);
  const bool left_drags = takes_momentum(left.surface), right_drags = takes_momentum(right.surface);
  if (force && !left_drags && !right_drags) {
    never_steady(force, "between mirrors nothing holds the forced gas back",
                 "let a wall accommodate, or give solve.end_time");
  }
  if (problem.force != physics::Force{} && left.accommodation() == 0 &&
      right.accommodation() == 0) {
    never_steady("force.acceleration",
                 "mirrors neither damp the forced gas nor set its temperature",
                 "let a wall accommodate, or give solve.end_time");
  }
  if (takes_heat(left.surface) || takes_heat(right.surface)) return;
  const bool slide = left_drags && right_drags && left.at(0, 0).velocity != right.at(0, 0).velocity;
  if (!force && !slide) return;
  never_steady(
      left.surface.adiabatic ? "boundaries.left.temperature" : "boundaries.right.temperature",
      fmt::format("{} the gas without end, as both ends are adiabatic",
                  slide ? "the sliding walls heat" : fmt::format("{} heats", force)),
      "give one wall a temperature");
}

}  // namespace

void check_steady_state(const Problem& problem) {
  check_supply(problem);
  check_unbounded_force(problem);
  if (between_walls(problem)) check_balances(problem, *wall_at(problem, 0), *wall_at(problem, 1));
}

}  // namespace burnett::cases
