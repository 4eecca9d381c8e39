#include "plane_policy/error_model.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace burnett::plane_policy {
namespace {

namespace source = cases::source;

constexpr std::array<const char*, 3> keys = {"collision.M0", "velocity.angles",
                                             "domain.refinement"};

// An error of M0^-1.5 at one degree, over its fall to the other.
double share_of_fall(int at, int other) {
  return 1 / std::abs(1 - std::pow(1.0 * at / other, 1.5));
}

// In proportion to the time of a sweep.
double work_of(const Resolution& r) {
  const double modes = std::pow(r.M0, 3), nodes = r.speeds * r.angles;
  return std::pow(4, r.refinement) * r.degree * (25 * r.M0 * nodes + 0.4 * modes * modes);
}

double asked_of(const std::map<std::string, double>& accuracy, const cases::ColumnError& column) {
  const auto found = accuracy.find(column.column);
  return found == accuracy.end() ? HUGE_VAL : found->second;
}

void warn_above(const ColumnNames& names, const Differences& differences, double factor,
                const char* key, const char* remedy, base::Diagnostics& warnings) {
  constexpr double likely_error = 0.02;
  std::vector<std::string> columns;
  for (std::size_t c = 0; c < differences.size(); ++c) {
    const double error = factor * differences[c];
    if (error < likely_error) continue;
    columns.push_back(
        fmt::format("{} by {}", names[c],
                    error < 0.99 ? fmt::format("about {:.2g}%", 100 * error) : "over 100%"));
  }
  if (columns.empty()) return;
  base::warn(warnings, "likely_error", key,
             fmt::format("the result may be off, in {} of its peak; {}",
                         fmt::join(columns, ", in "), remedy));
}

}  // namespace

Resolution screening_resolution(const Resolution& own) {
  Resolution coarse = own;
  coarse.M0 = std::max(own.M0 - 2, 3);
  coarse.speeds = std::max(own.speeds * 5 / 6 / 4 * 4, std::min(own.speeds, 8));
  coarse.angles = own.angles * 3 / 4 / 4 * 4;
  coarse = with_enough_nodes(coarse);
  coarse.speeds = std::min(coarse.speeds, own.speeds);
  coarse.angles = std::min(coarse.angles, own.angles);
  return coarse;
}

void warn_of_likely_errors(const ColumnNames& names, const Differences& from_screening,
                           const Differences& jumps, base::Diagnostics& warnings) {
  warn_above(names, from_screening, 1, "solve.accuracy",
             "it differs so much at a lower degree and on fewer nodes. Ask for an accuracy, or "
             "raise collision.M0, velocity.angles and velocity.speeds",
             warnings);
  warn_above(names, jumps, 0.5, keys[source::space],
             "it jumps so much between cells. Raise this, or ask for solve.accuracy", warnings);
}

Resolution finer(const Resolution& own, int source) {
  Resolution next = own;
  if (source == source::M0) {
    next.M0 = std::min(own.M0 + (own.M0 < 12 ? 2 : 4), table::max_table_degree);
    return with_enough_nodes(next);
  }
  if (source == source::velocity) {
    next.speeds = std::min((own.speeds * 5 / 4 + 3) / 4 * 4, plane_io::most_speeds);
    next.angles = std::min((own.angles * 3 / 2 + 3) / 4 * 4, plane_io::most_angles);
  } else if (own.degree == 1) {
    next.degree = 2;
  } else {
    ++next.refinement;
  }
  return next;
}

// Corners and wall layers keep the order in space, and in the angles, to about two.
policy::Estimate estimate_from_finer(const ColumnNames& names, const Resolution& own,
                                     int table_degree, const Sampler& sample) {
  Resolution other = finer(own, source::M0);
  if (other.M0 > table_degree || other.M0 == own.M0) (other = own).M0 = std::max(own.M0 - 2, 3);
  const std::array<Differences, 3> differences = {
      sample(other), sample(finer(own, source::velocity)), sample(finer(own, source::space))};
  const std::array<double, 3> factors = {other.M0 == own.M0 ? 0 : share_of_fall(own.M0, other.M0),
                                         1.8, 1.33};
  policy::Estimate estimate;
  for (std::size_t c = 0; c < names.size(); ++c) {
    cases::ColumnError& error = estimate.emplace_back(cases::ColumnError{names[c], {}, {}});
    for (int s = 0; s < 3; ++s) error.parts[s] = factors[s] * differences[s][c];
    error.limited_by = keys[std::ranges::max_element(error.parts) - error.parts.begin()];
  }
  return estimate;
}

bool is_met(const std::map<std::string, double>& accuracy, const policy::Estimate& estimate) {
  return std::ranges::all_of(estimate, [&](const cases::ColumnError& column) {
    return column.error() <= asked_of(accuracy, column);
  });
}

// Three parts of 0.57 just meet the target. Beside a part that cannot fall, though, smaller ones
// are not worth their cost.
NextStep next_step(const std::map<std::string, double>& accuracy, const policy::Estimate& estimate,
                   const Resolution& first, const Resolution& now, std::size_t cells,
                   const policy::TableSupply& tables) {
  // Ten seconds' work or so is always worth a try.
  const double most_work = std::max(40 * work_of(first), 1e9 / static_cast<double>(cells + 100));
  std::array<double, 3> excess{};
  for (const cases::ColumnError& column : estimate) {
    const double asked = asked_of(accuracy, column);
    for (int s = 0; s < 3 && column.error() > asked; ++s)
      excess[s] = std::max(excess[s], column.parts[s] / asked);
  }
  std::array<int, 3> order = {source::M0, source::velocity, source::space};
  std::ranges::sort(order, std::greater(), [&](int s) { return excess[s]; });

  NextStep step{now, ""};
  double floor = 0.57;
  for (const int s : order) {
    if (excess[s] < floor) break;
    const Resolution next = finer(step.resolution, s);
    std::string obstacle;
    if (next == step.resolution) {
      obstacle = "that is its limit";
    } else if (work_of(next) > most_work) {
      obstacle = "going on would take very long; to do so, give a finer setting to start from";
    } else if (next.M0 > now.M0 && tables(next.M0).degree() < next.M0) {
      obstacle = "the table stops there; add --make-tables";
    }
    if (obstacle.empty()) {
      step.resolution = next;
    } else if (step.obstacle.empty()) {
      const int values[] = {now.M0, now.angles, now.refinement};
      step.obstacle = fmt::format("{} is {}, and {}", keys[s], values[s], obstacle);
      floor = std::max(floor, excess[s] / 2);
    }
  }
  return step;
}

base::Diagnostic shortfall(const std::map<std::string, double>& accuracy,
                           const policy::Estimate& estimate, const std::string& obstacle) {
  policy::Estimate missed = estimate;
  std::erase_if(missed, [&](const cases::ColumnError& column) {
    return column.error() <= asked_of(accuracy, column);
  });
  return policy::shortfall_of(missed, obstacle);
}

}  // namespace burnett::plane_policy
