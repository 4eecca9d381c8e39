#include "case/consistency.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "burnett/error.hpp"
#include "case/names.hpp"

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
  if (problem.collision.tail == collision::Tail::collision_frequency &&
      !collision::has_finite_frequency(problem.gas.species(0).model)) {
    refuse("collision.tail",
           "an inverse power law has no finite collision frequency; use \"fitted\" or "
           "\"spectral_radius\"");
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
  if (!wall || problem.solve.end_time) return;
  if (wall->temperature.varies() || wall->velocity_y.varies() || wall->velocity_z.varies()) {
    refuse(key + (wall->temperature.varies() ? ".temperature" : ".velocity"),
           "varies in time, so there is no steady state; use solve.method \"transient\" with "
           "solve.end_time");
  }
}

void check_method(const Problem& problem) {
  const slab::Scheme scheme = problem.domain.value_or(Domain{}).scheme.value_or(slab::Scheme::dg);
  if (problem.solve.method == solvers::Method::steady && scheme != slab::Scheme::dg) {
    refuse("solve.method",
           fmt::format("\"steady\" needs domain.scheme \"dg\"; with \"{}\", use \"march\"",
                       names::of(names::scheme, scheme)));
  }
  const bool fed = std::ranges::any_of(std::array{0, 1}, [&](int side) {
    return !boundary(problem, side) || inflow_at(problem, side) != nullptr;
  });
  if (!fed && (is_vacuum(problem, 0) || is_vacuum(problem, 1)) && !problem.solve.end_time) {
    refuse("solve.end_time",
           "the gas drains into the vacuum and none enters, so there is no steady flow; give the "
           "time to run for, or make the other side an inflow");
  }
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
  check_method(problem);
  check_extent(problem);
  check_positions(problem, warnings);
}

}  // namespace burnett::cases
