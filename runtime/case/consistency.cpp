#include "case/consistency.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "burnett/error.hpp"
#include "case/names.hpp"
#include "case/steady_state.hpp"

namespace burnett::cases {
namespace {

[[noreturn]] void refuse(std::string_view key, std::string_view message) {
  throw InputError(fmt::format("{}: {}", key, message));
}

template <class Kind>
const Kind* as(const std::optional<End>& boundary) {
  return boundary ? std::get_if<Kind>(&*boundary) : nullptr;
}

void check_degrees(const Problem& problem) {
  for (const physics::Gas& law : problem.gas.pairs()) {
    const bool endless = law.model.kind == table::GasModel::Kind::ipl || law.model.is_potential();
    if (!endless || problem.collision.tail != collision::Tail::collision_frequency) continue;
    refuse("collision.tail",
           fmt::format(R"({} has no finite collision frequency; use "fitted" or "spectral_radius")",
                       law.model.is_potential() ? "a potential" : "an inverse power law"));
  }
  const auto M0 = problem.collision.M0;
  const auto M = problem.velocity.M, nodes = problem.velocity.nodes;
  if (M0 && M && *M < *M0) {
    refuse("velocity.M", fmt::format("must be at least collision.M0 = {}, not {}", *M0, *M));
  }
  if (M0 && nodes && *nodes <= *M0) {
    refuse("velocity.nodes", fmt::format("must exceed collision.M0 = {}, not be {}", *M0, *nodes));
  }
}

void check_boundary(const Problem& problem, const std::optional<End>& boundary,
                    const std::optional<End>& opposite, const std::string& key) {
  if (as<walls::Periodic>(opposite) && !as<walls::Periodic>(boundary)) {
    refuse(key, "must have the type \"periodic\", because the other side has");
  }
  if (std::holds_alternative<physics::SteadyShock>(problem.initial) && boundary &&
      !as<Inflow>(boundary)) {
    refuse(key + ".type",
           "a steady_shock lies between two inflows; leave the boundaries out, or use "
           "initial.type \"moving_shocks\"");
  }
  const physics::Wall* wall = as<physics::Wall>(boundary);
  const auto is_lampis = [](const physics::Scattering& law) {
    return law.law == physics::Scattering::Law::cercignani_lampis;
  };
  if (wall && std::ranges::any_of(wall->surface.scattering, is_lampis) &&
      (problem.velocity.M || problem.velocity.basis == velocity::BasisKind::burnett)) {
    refuse(key + ".accommodation",
           "the Cercignani-Lampis wall needs velocity.basis \"half_range\"; give velocity.nodes in "
           "place of velocity.M");
  }
  if (wall && wall->surface.adiabatic && problem.solve.end_time) {
    refuse(key + ".temperature",
           "only a steady flow can have an adiabatic wall; give its temperature in K, or remove "
           "solve.end_time");
  }
  if (!wall || problem.solve.end_time) return;
  if (wall->temperature.varies() || wall->velocity_y.varies() || wall->velocity_z.varies()) {
    refuse(key + (wall->temperature.varies() ? ".temperature" : ".velocity"),
           "varies in time, so there is no steady state; use solve.method \"transient\" with "
           "solve.end_time");
  }
}

slab::Scheme scheme_of(const Problem& problem) {
  return problem.domain.value_or(Domain{}).scheme.value_or(slab::Scheme::dg);
}

void check_method(const Problem& problem) {
  const slab::Scheme scheme = scheme_of(problem);
  if (problem.solve.method == solvers::Method::steady && scheme != slab::Scheme::dg) {
    refuse("solve.method",
           fmt::format("\"steady\" needs domain.scheme \"dg\"; with \"{}\", use \"march\"",
                       names::of(names::scheme, scheme)));
  }
  if (!problem.solve.end_time) check_steady_state(problem);
  const std::vector<double>& times = problem.output.times;
  if (times.empty()) return;
  if (!problem.solve.end_time) {
    refuse("output.times", "has no effect unless the run is transient; give solve.end_time");
  }
  if (times.back() > *problem.solve.end_time) {
    refuse("output.times", fmt::format("{} s is after solve.end_time = {} s", times.back(),
                                       *problem.solve.end_time));
  }
}

void check_gradients(const Problem& problem) {
  const physics::Force& force = problem.force;
  if (force.pressure_gradient == 0 && force.temperature_gradient == 0) return;
  const char* key =
      force.pressure_gradient != 0 ? "force.pressure_gradient" : "force.temperature_gradient";
  if (!between_walls(problem)) {
    refuse(key,
           "a gradient drives a long channel, and has no steady state without its two walls; make "
           "each end a wall, or one of them a plane of symmetry");
  }
  if (wall_at(problem, 0)->surface.vapour || wall_at(problem, 1)->surface.vapour)
    refuse(key, "the walls of a long channel cannot have a vapour");
  if (problem.solve.end_time ||
      problem.solve.method.value_or(solvers::Method::steady) != solvers::Method::steady ||
      scheme_of(problem) != slab::Scheme::dg) {
    refuse(key,
           "needs solve.method \"steady\" and domain.scheme \"dg\"; in time, drive the gas with "
           "force.acceleration, which is minus the pressure gradient over the density");
  }
}

// A uniform gas has no length of its own from which a domain could be chosen.
void check_extent(const Problem& problem) {
  if (!starts_uniform(problem)) return;
  if (problem.domain && (problem.domain->x || problem.domain->knudsen)) return;
  if (problem.domain || problem.left || problem.right) {
    refuse("domain",
           "needs x, as [a, b] in m, or knudsen; only a homogeneous gas, with no domain "
           "and no boundaries, does without");
  }
  if (!problem.output.x.empty() || problem.output.points) {
    refuse(problem.output.points ? "output.points" : "output.x",
           "has no effect on a homogeneous gas; remove it, or give a domain");
  }
}

// Values at the centres of cells stop short of each end, and periodic ones often short of one.
void check_coverage(const std::vector<double>& x, double a, double b, base::Diagnostics& warnings) {
  const double length = b - a;
  const double short_left = x.front() - a, short_right = b - x.back();
  const auto forgiven = [&](double interval) { return std::min(interval, 0.1 * length); };
  const std::string fault =
      fmt::format("the profile runs from x = {} to {} m, and does not cover domain.x = [{}, {}]",
                  x.front(), x.back(), a, b);
  if (short_left > forgiven(x[1] - x[0]) || short_right > forgiven(x.back() - x[x.size() - 2])) {
    refuse("initial.file", fault + "; extend the one or shorten the other");
  }
  if (std::max(short_left, short_right) > 1e-6 * length) {
    base::warn(warnings, "profile_short", "initial.file", fault + "; its end values fill the rest");
  }
}

void check_positions(const Problem& problem, base::Diagnostics& warnings) {
  if (!problem.domain || !problem.domain->x) return;
  // The positions of a steady shock count from its midpoint.
  const std::array<double, 2>& ends = *problem.domain->x;
  const double origin = nominal_origin(problem), a = ends[0] - origin, b = ends[1] - origin;
  const double slack = 1e-6 * (b - a);  // for an end whose position was typed to a few digits
  const auto check = [&](std::string_view key, double x, bool ends_allowed) {
    if (ends_allowed ? x >= a - slack && x <= b + slack : x > a && x < b) return;
    refuse(key, fmt::format("{} m is {} the domain; it must be within {}[{}, {}]", x,
                            x == a || x == b ? "at the very end of" : "outside",
                            origin == 0 ? "domain.x = " : "", a, b));
  };
  if (const auto* pieces = std::get_if<physics::PiecewiseGas>(&problem.initial)) {
    for (const double x : pieces->breaks) check("initial.breaks", x, false);
  }
  if (const auto* moving = std::get_if<MovingShocks>(&problem.initial)) {
    for (const auto& shock : moving->shocks) {
      check("initial.shocks.position", shock.position, false);
    }
  }
  if (const auto* profile = std::get_if<physics::GasProfile>(&problem.initial)) {
    check_coverage(profile->x, a, b, warnings);
  }
  for (const double x : problem.output.x) check("output.x", x, true);
  for (const double x : problem.output.distribution) check("output.distribution", x, true);
}

}  // namespace

void check_consistency(const Problem& problem, base::Diagnostics& warnings) {
  check_degrees(problem);
  check_boundary(problem, problem.left, problem.right, "boundaries.left");
  check_boundary(problem, problem.right, problem.left, "boundaries.right");
  check_gradients(problem);
  check_method(problem);
  check_extent(problem);
  check_positions(problem, warnings);
}

}  // namespace burnett::cases
