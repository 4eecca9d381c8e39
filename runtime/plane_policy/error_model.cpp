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

double asked_of(const Accuracy& accuracy, const std::string& column) {
  const auto found = accuracy.find(column);
  return found == accuracy.end() ? HUGE_VAL : found->second;
}

// Of the named columns, over what is asked of each.
double largest_share(const Accuracy& accuracy, const ColumnNames& names,
                     const Differences& errors) {
  double most = 0;
  for (std::size_t c = 0; c < names.size(); ++c)
    most = std::max(most, errors[c] / asked_of(accuracy, names[c]));
  return most;
}

Differences times(double factor, Differences differences) {
  for (double& difference : differences) difference *= factor;
  return differences;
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

Resolution coarser(const Resolution& own, int source) {
  Resolution lower = own;
  if (source == source::M0) {
    if (own.M0 >= 6) lower.M0 -= 2;
  } else if (source == source::velocity) {
    lower.speeds = own.speeds * 5 / 6 / 4 * 4;
    lower.angles = own.angles * 3 / 4 / 4 * 4;
    lower = with_enough_nodes(lower);
    if (lower.speeds >= own.speeds || 7 * lower.angles > 6 * own.angles) return own;
  } else if (own.refinement > 0) {
    --lower.refinement;
  } else {
    lower.degree = 1;
  }
  return lower;
}

policy::Estimate estimate_of(const ColumnNames& names, const Parts& parts) {
  policy::Estimate estimate;
  for (std::size_t c = 0; c < names.size(); ++c) {
    cases::ColumnError& error = estimate.emplace_back(cases::ColumnError{names[c], {}, {}});
    for (int s = 0; s < 3; ++s) error.parts[s] = parts[s][c];
    error.limited_by = keys[std::ranges::max_element(error.parts) - error.parts.begin()];
  }
  return estimate;
}

Differences part_from_finer(const Resolution& own, int source, int table_degree,
                            const Sampler& sample) {
  Resolution other = finer(own, source);
  if (source == source::M0 && (other.M0 > table_degree || other.M0 == own.M0))
    (other = own).M0 = std::max(own.M0 - 2, 3);
  return part_before({source, own, other, sample(other), {}, {}});
}

// Corners and wall layers keep the order in space, and in the angles, to about two.
Differences part_before(const Step& step) {
  if (step.source != source::M0)
    return times(step.source == source::velocity ? 1.8 : 1.33, step.change);
  return times(step.to.M0 == step.from.M0 ? 0 : share_of_fall(step.from.M0, step.to.M0),
               step.change);
}

Differences part_after(const Step& step) {
  if (step.source == source::M0) return times(share_of_fall(step.to.M0, step.from.M0), step.change);
  if (step.source == source::velocity) {
    const double ratio = 1.0 * step.to.angles / step.from.angles;
    return times(std::clamp(1 / (std::pow(ratio, 2.5) - 1), 0.8, 2.0), step.change);
  }
  if (step.from.degree == step.to.degree) return times(0.5, step.change);
  Differences part = step.change;
  for (std::size_t c = 0; c < part.size(); ++c) {
    const double before = step.jumps_before[c];
    part[c] *= before > 0 ? std::clamp(step.jumps_after[c] / before, 0.15, 1.0) : 0.5;
  }
  return part;
}

bool is_met(const Accuracy& accuracy, const policy::Estimate& estimate) {
  return std::ranges::all_of(estimate, [&](const cases::ColumnError& column) {
    return column.error() <= asked_of(accuracy, column.column);
  });
}

// The step is that which takes most off the sum of the squares. Three parts of 0.57 just meet the
// target; beside one that cannot fall, though, smaller ones are not worth their cost.
NextStep next_step(const Accuracy& accuracy, const policy::Estimate& estimate,
                   const Resolution& first, const Resolution& now, std::size_t cells,
                   const policy::TableSupply& tables) {
  std::array<double, 3> excess{};
  for (const cases::ColumnError& column : estimate) {
    const double asked = asked_of(accuracy, column.column);
    for (int s = 0; s < 3 && column.error() > asked; ++s)
      excess[s] = std::max(excess[s], column.parts[s] / asked);
  }
  std::array<int, 3> order = {source::M0, source::velocity, source::space};
  const double M0_share = 1 - std::pow(1.0 * now.M0 / finer(now, source::M0).M0, 3);
  std::ranges::sort(order, std::greater(), [&](int s) {
    return excess[s] * excess[s] * (s == source::M0 ? std::max(M0_share, 0.3) : 0.85);
  });

  NextStep step{now, ""};
  double floor = 0.57;
  for (const int s : order) {
    if (excess[s] < floor) continue;
    const Resolution next = finer(now, s);
    const std::string obstacle =
        next == now ? "that is its limit" : obstacle_to(next, first, cells, tables);
    if (obstacle.empty()) return {next, ""};
    if (step.obstacle.empty()) {
      const int values[] = {now.M0, now.angles, now.refinement};
      step.obstacle = fmt::format("{} is {}, and {}", keys[s], values[s], obstacle);
      floor = std::max(floor, excess[s] / 2);
    }
  }
  return step;
}

bool needs_a_step(const Accuracy& accuracy, const ColumnNames& names, const Differences& part) {
  return part.empty() || largest_share(accuracy, names, part) > 0.8;
}

std::string obstacle_to(const Resolution& next, const Resolution& first, std::size_t cells,
                        const policy::TableSupply& tables) {
  // Ten seconds' work or so is always worth a try.
  if (work_of(next) > std::max(120 * work_of(first), 2e9 / static_cast<double>(cells + 100)))
    return "going on would take very long; to do so, give a finer setting to start from";
  if (next.M0 > first.M0 && tables(next.M0).degree() < next.M0)
    return "the table stops there; add --make-tables";
  return "";
}

// What is left is the sum of a geometric series. It must stay small even when the difference
// between two solutions is scaled up to an error.
bool has_settled(const Accuracy& accuracy, const ColumnNames& names, const Differences& change,
                 double residual_share) {
  const double left = std::max(residual_share / (1 - residual_share), 0.4);
  return left * largest_share(accuracy, names, change) < 0.1;
}

base::Diagnostic shortfall(const Accuracy& accuracy, const policy::Estimate& estimate,
                           const std::string& obstacle) {
  policy::Estimate missed = estimate;
  std::erase_if(missed, [&](const cases::ColumnError& column) {
    return column.error() <= asked_of(accuracy, column.column);
  });
  return policy::shortfall_of(missed, obstacle);
}

}  // namespace burnett::plane_policy
