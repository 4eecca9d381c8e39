#include "policy/refinement.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace burnett::policy {
namespace {

namespace source = cases::source;

constexpr int most_rounds = 8;
// Time steps cost as the square of the cells.
constexpr int most_growth_of_steady_mesh = 32, most_growth_in_time = 8;

}  // namespace

Refinement::Refinement(const cases::Problem& problem, TableSupply tables, int usual_degree)
    : problem_(problem), tables_(std::move(tables)), usual_degree_(usual_degree) {}

double Refinement::asked(const cases::ColumnError& column) const {
  const std::vector<std::string> names = slab::column::all_names(problem_.gas.ids());
  const auto index = std::ranges::find(names, column.column) - names.begin();
  const double accuracy = problem_.solve.accuracy.value().at(index);
  return accuracy > 0 ? accuracy : HUGE_VAL;
}

bool Refinement::is_met(const Estimate& estimate) const {
  return std::ranges::all_of(
      estimate, [&](const cases::ColumnError& column) { return column.error() <= asked(column); });
}

std::string Refinement::refine(int source, double excess, cases::Resolution& resolution) {
  const cases::Resolution first = cases::resolution_of(problem_);
  if (source == source::M0) {
    // A climb loses little by a step that is too short, so it aims at the target itself.
    const double fall = resolution.M0 < usual_degree_ ? 1 : usual_degree_ > 0 ? excess / 2 : excess;
    const int steps = static_cast<int>(std::ceil(resolution.M0 * (std::cbrt(fall) - 1) / 4));
    const int wanted =
        std::min(resolution.M0 + 4 * std::clamp(steps, 1, 3), table::max_table_degree);
    const int degree = std::min(wanted, tables_(wanted).degree());
    if (wanted == resolution.M0) return "no table goes beyond this degree";
    if (degree <= resolution.M0) {
      return fmt::format("the table stops there; add --make-tables, or make a larger one with: {}",
                         generate_commands(problem_.gas, tables_(wanted), table::max_table_degree));
    }
    resolution.velocity =
        std::min(resolution.velocity + degree - resolution.M0, cases::most_velocity(problem_));
    resolution.M0 = degree;
  } else if (source == source::velocity) {
    if (resolution.velocity >= cases::most_velocity(problem_)) return "that is its limit";
    resolution.velocity =
        std::min((resolution.velocity * 3 + 1) / 2, cases::most_velocity(problem_));
  } else if (source == source::space) {
    const int growth = problem_.solve.method == solvers::Method::steady ? most_growth_of_steady_mesh
                                                                        : most_growth_in_time;
    if (resolution.cells >= std::max(growth * first.cells, 256) ||
        2 * resolution.cells > cases::most_cells) {
      return "finer meshes would take very long; to go on, give more cells to start from";
    }
    resolution.cells *= 2;
  } else {
    resolution.cfl /= 2;
  }
  return "";
}

// Four parts of half the target just meet it. Beside a part that cannot fall, though, much smaller
// ones are not worth their cost.
std::optional<cases::Resolution> Refinement::next(const cases::Resolution& now,
                                                  const Estimate& estimate) {
  obstacle_ = fmt::format("{} refinements did not get there", most_rounds);
  if (rounds_ == most_rounds) return std::nullopt;

  cases::Resolution finer = now;
  Excess largest{};
  std::array<bool, source::count> stuck{};
  for (int s = 0; s < source::count; ++s) {
    for (const cases::ColumnError& column : estimate)
      largest[s] = std::max(largest[s], column.parts[s] / asked(column));
    cases::Resolution trial = now;
    const std::string obstacle = largest[s] > 0.5 ? refine(s, 2 * largest[s], trial) : "";
    stuck[s] = !obstacle.empty();
    if (stuck[s] && std::ranges::count(stuck, true) == 1) {
      const std::array<double, source::count> values = {now.M0 + 0.0, now.velocity + 0.0,
                                                        now.cells + 0.0, now.cfl};
      obstacle_ = fmt::format("{} is {}, and {}", cases::key_of(problem_, s), values[s], obstacle);
    }
  }
  for (int s = 0; s < source::count; ++s) {
    const auto would_help = [&](const cases::ColumnError& column) {
      double floor = asked(column);
      for (int other = 0; other < source::count; ++other)
        floor = std::max(floor, stuck[other] ? column.parts[other] : 0);
      return column.error() > asked(column) && column.parts[s] > floor / 2;
    };
    // Below the usual degree a step is cheap, and brings more nodes too. So the rest can wait.
    const bool waits =
        now.M0 < usual_degree_ && finer.M0 > now.M0 && largest[s] < (s == source::velocity ? 2 : 1);
    if (!stuck[s] && !waits && std::ranges::any_of(estimate, would_help))
      refine(s, 2 * largest[s], finer);
  }
  if (now.M0 >= usual_degree_ || finer.M0 == now.M0) ++rounds_;
  return finer == now ? std::nullopt : std::optional(finer);
}

base::Diagnostic Refinement::shortfall(const Estimate& estimate,
                                       const std::string& obstacle) const {
  Estimate missed = estimate;
  std::erase_if(missed,
                [&](const cases::ColumnError& column) { return column.error() <= asked(column); });
  return shortfall_of(missed, obstacle.empty() ? obstacle_ : obstacle);
}

}  // namespace burnett::policy
