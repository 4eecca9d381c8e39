// Whether a planar case has a steady state at all.
#include <fmt/format.h>

#include <algorithm>

#include "burnett/error.hpp"
#include "geometry/pieces.hpp"
#include "plane_io/case_sections.hpp"

namespace burnett::plane_io {
namespace {

// What the boundaries that touch the gas can do between them.
struct Powers {
  bool feeds = false, drags = false, cools = false, moves = false;
  const Boundary *drain = nullptr, *adiabatic = nullptr;
};

// At a tangential accommodation of 2, molecules only turn round.
void add_wall(const Boundary& boundary, const Wall& wall, Powers& powers) {
  const physics::Surface& surface = wall.surface;
  if (wall.exchanges_gas()) {
    powers.feeds |= surface.vapour->pressure > 0;
    powers.drain = &boundary;
  }
  if (surface.adiabatic) powers.adiabatic = &boundary;
  for (const physics::Scattering& law : surface.scattering) {
    powers.drags |= law.tangential > 0;
    powers.moves |= law.tangential > 0 && (wall.spin != 0 || wall.velocity != physics::Vector3{});
    powers.cools |=
        !surface.adiabatic && (law.normal > 0 || (law.tangential > 0 && law.tangential < 2));
  }
}

Powers powers_of(const std::vector<Tangent>& tangents) {
  Powers powers;
  for (const Tangent& tangent : tangents) {
    const Boundary& boundary = *tangent.boundary;
    powers.feeds |= boundary.is<cases::Inflow>() || boundary.is<Opening>();
    if (boundary.is<cases::Vacuum>()) powers.drain = &boundary;
    if (const auto* wall = std::get_if<Wall>(&boundary.rule)) add_wall(boundary, *wall, powers);
  }
  return powers;
}

// Null if nothing but periodic sides stands across this direction.
const Tangent* barrier_to(const physics::Vector3& direction, const std::vector<Tangent>& tangents) {
  const auto found = std::ranges::find_if(tangents, [&](const Tangent& tangent) {
    return !tangent.boundary->is<walls::Periodic>() && tangent.is_crossed_by(direction);
  });
  return found == tangents.end() ? nullptr : &*found;
}

void check_force(const physics::Vector3& a, const Powers& powers,
                 const std::vector<Tangent>& tangents) {
  const auto is_free = [&](const physics::Vector3& part) {
    return part != physics::Vector3{} && barrier_to(part, tangents) == nullptr;
  };
  if (!powers.drags && (is_free({a[0], 0, 0}) || is_free({0, a[1], 0}) || a[2] != 0)) {
    throw InputError(
        "force.acceleration: between mirrors and periodic sides nothing holds the forced gas back, "
        "so there is no steady state; let a wall accommodate");
  }
  if (powers.cools) return;
  throw InputError(
      "force.acceleration: no wall takes the heat of the force's work, as all are mirrors or "
      "adiabatic, so nothing sets a steady state; give one wall a temperature");
}

}  // namespace

void check_steady_state(const Problem& problem, const std::vector<Tangent>& tangents) {
  const Powers powers = powers_of(tangents);
  if (powers.feeds) return;
  if (powers.drain != nullptr) {
    refuse(
        *powers.drain, "",
        fmt::format("the gas drains into the {} and none enters, so there is no steady flow; make "
                    "some boundary an inflow",
                    powers.drain->is<Wall>() ? "wall" : "vacuum"));
  }
  if (problem.acceleration != physics::Vector3{})
    check_force(problem.acceleration, powers, tangents);
  if (powers.cools) return;
  if (powers.moves || (powers.drags && problem.initial.velocity != physics::Vector3{})) {
    const auto first_wall =
        std::ranges::find_if(tangents, [](const Tangent& one) { return one.boundary->is<Wall>(); });
    refuse(
        powers.adiabatic != nullptr ? *powers.adiabatic : *first_wall->boundary, ".temperature",
        "friction heats the gas, and no wall takes the heat, as all are adiabatic or mirrors, so "
        "there is no steady state; give one wall a temperature");
  }
  const Tangent* barrier = barrier_to(problem.initial.velocity, tangents);
  if (barrier == nullptr) return;
  throw InputError(fmt::format(
      "initial.velocity: crosses the boundary \"{}\" at {}, and no wall accommodates, so nothing "
      "sets the steady state; start the gas at rest, or let a wall accommodate",
      barrier->boundary->name, shown(barrier->place)));
}

}  // namespace burnett::plane_io
