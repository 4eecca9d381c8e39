// Small problems in the paper's gas.
#pragma once

#include "policy/resolve.hpp"
#include "run/checked_solve.hpp"
#include "support/mixtures.hpp"
#include "support/near.hpp"
#include "support/velocity.hpp"

namespace burnett {

inline const physics::GasState standard_gas{9.282e-6, 273.15};
inline const physics::Gas standard_molecules{table::GasModel::inverse_power_law(10), 6.63e-26,
                                             273.15, physics::Gas::Measure::diameter, 4.17e-10};
inline constexpr double free_path = 9.2456e-3;  // m
inline constexpr double free_time = 3.8766e-5;  // s: that over sqrt(k T / m)

inline cases::Problem homogeneous(cases::Initial initial, int M0 = 6) {
  cases::Problem problem;
  problem.gas = standard_molecules;
  problem.collision.M0 = M0;
  problem.initial = std::move(initial);
  return problem;
}

inline cases::Problem standing_shock(double mach) {
  return homogeneous(physics::SteadyShock{mach, standard_gas.density, standard_gas.temperature}, 8);
}

inline physics::Wall wall(double temperature, double velocity_y = 0, double velocity_z = 0,
                          double accommodation = 1) {
  return {{temperature}, {velocity_y}, {velocity_z}, physics::Surface::maxwell(accommodation)};
}

inline cases::Problem channel(double knudsen, const physics::Wall& left,
                              const physics::Wall& right) {
  cases::Problem problem = homogeneous(cases::UniformGas{standard_gas});
  problem.domain.emplace().knudsen = knudsen;
  problem.left = left;
  problem.right = right;
  return problem;
}

inline policy::Plan plan_for(const cases::Problem& problem) {
  base::Diagnostics warnings;
  return policy::make_plan(problem, tables_of(problem.gas), warnings);
}

inline cases::Problem resolved(const cases::Problem& problem) {
  return plan_for(problem).resolved;
}

// With the warnings of the defaults too. It checks itself only if the problem asks for that.
inline cases::RunResult attempt(cases::Problem problem, const run::RunControl& control = {}) {
  problem.solve.self_check = problem.solve.self_check.value_or(false);
  base::Diagnostics warnings;
  cases::RunResult result =
      run::solve_and_check(policy::make_plan(problem, tables_of(problem.gas), warnings), control);
  base::append(result.warnings, warnings);
  return result;
}

inline cases::RunResult solved(const cases::Problem& problem, const run::RunControl& control = {}) {
  cases::RunResult result = attempt(problem, control);
  INFO(result.message);
  REQUIRE(!result.profile.empty());
  return result;
}

inline std::vector<double> column_of(const cases::RunResult& result, int index) {
  std::vector<double> values;
  for (const slab::ProfileRow& row : result.profile) values.push_back(row[index]);
  return values;
}

// The largest difference over the peak of b's column.
inline double relative_difference(const cases::RunResult& a, const cases::RunResult& b, int index) {
  return largest_difference(column_of(a, index), column_of(b, index)) /
         largest_magnitude(column_of(b, index));
}

inline bool warns_of(const cases::RunResult& result, const char* key) {
  return std::ranges::any_of(result.warnings,
                             [key](const base::Diagnostic& warning) { return warning.key == key; });
}

}  // namespace burnett
