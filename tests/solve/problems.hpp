// Small problems in the paper's gas.
#pragma once

#include "solve/resolve.hpp"
#include "solve/solve.hpp"
#include "support/near.hpp"
#include "support/velocity.hpp"

namespace burnett {

inline constexpr GasState standard_gas{9.282e-6, 273.15};
inline constexpr double free_path = 9.2456e-3;  // m
inline constexpr double free_time = 3.8766e-5;  // s: that over sqrt(k T / m)

inline Problem homogeneous(Initial initial, int M0 = 6) {
  Problem problem;
  problem.gas = {GasModel::inverse_power_law(10), 6.63e-26, 273.15, Gas::Measure::diameter,
                 4.17e-10};
  problem.collision.M0 = M0;
  problem.initial = std::move(initial);
  return problem;
}

inline Problem standing_shock(double mach) {
  return homogeneous(SteadyShock{mach, standard_gas.density, standard_gas.temperature}, 8);
}

inline Wall wall(double temperature, double velocity_y = 0, double velocity_z = 0,
                 double accommodation = 1) {
  return {{temperature}, {velocity_y}, {velocity_z}, accommodation};
}

inline Problem channel(double knudsen, const Wall& left, const Wall& right) {
  Problem problem = homogeneous(UniformGas{standard_gas});
  problem.domain.emplace().knudsen = knudsen;
  problem.left = left;
  problem.right = right;
  return problem;
}

inline Problem resolved(const Problem& problem) {
  Warnings warnings;
  return resolve(problem, shipped_table(problem.gas.model), warnings);
}

inline RunResult attempt(const Problem& problem, const RunControl& control = {}) {
  return solve(resolved(problem), shipped_table(problem.gas.model), control);
}

inline RunResult solved(const Problem& problem, const RunControl& control = {}) {
  RunResult result = attempt(problem, control);
  INFO(result.message);
  REQUIRE(!result.profile.empty());
  return result;
}

inline std::vector<double> column_of(const RunResult& result, int index) {
  std::vector<double> values;
  for (const ProfileRow& row : result.profile) values.push_back(row[index]);
  return values;
}

// The largest difference over the peak of b's column.
inline double relative_difference(const RunResult& a, const RunResult& b, int index) {
  return largest_difference(column_of(a, index), column_of(b, index)) /
         largest_magnitude(column_of(b, index));
}

inline bool warns_of(const RunResult& result, const char* key) {
  return std::ranges::any_of(
      result.warnings, [key](const std::string& warning) { return warning.starts_with(key); });
}

}  // namespace burnett
