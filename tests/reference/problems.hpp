// The paper's gas, and flows of it with every setting spelled out.
#pragma once

#include "case/problem.hpp"
#include "table/lookup.hpp"

namespace paper {

inline constexpr double density = 9.282e-6;  // kg/m^3
inline constexpr double mean_free_path = 0.0092456;

inline const burnett::table::CollisionTable& eta10_table() {
  burnett::base::Diagnostics warnings;
  static const auto table =
      burnett::table::find_table(burnett::table::GasModel::inverse_power_law(10), 10, 10, warnings);
  return table;
}

inline burnett::cases::Problem base_problem(int M0, int M, double temperature) {
  burnett::cases::Problem problem;
  problem.gas =
      burnett::physics::Gas{.model = eta10_table().model(), .mass = 6.63e-26, .size = 4.17e-10};
  problem.collision = {M0, burnett::collision::Tail::spectral_radius};
  problem.velocity = {
      burnett::velocity::BasisKind::burnett, M, {}, burnett::physics::Vector3{}, temperature};
  problem.domain.emplace().spacing = burnett::cases::Spacing::uniform;
  return problem;
}

// The gas starts at rest, at the temperature of the expansion.
inline burnett::cases::Problem channel(int M0, int M, double knudsen, int cells,
                                       const burnett::physics::Wall& left,
                                       const burnett::physics::Wall& right) {
  const double temperature = (left.temperature.at(0) + right.temperature.at(0)) / 2;
  burnett::cases::Problem problem = base_problem(M0, M, temperature);
  problem.domain->x = {-mean_free_path / knudsen / 2, mean_free_path / knudsen / 2};
  problem.domain->cells = cells;
  problem.domain->scheme = burnett::slab::Scheme::dg;
  problem.domain->degree = 3;
  problem.left = left;
  problem.right = right;
  problem.initial = burnett::cases::UniformGas{{density, temperature, {}}};
  return problem;
}

}  // namespace paper
