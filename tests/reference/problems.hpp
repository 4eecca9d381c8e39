// The paper's gas, and flows of it with every setting spelled out.
#pragma once

#include "solve/problem.hpp"
#include "table/lookup.hpp"

namespace paper {

inline constexpr double density = 9.282e-6;  // kg/m^3
inline constexpr double mean_free_path = 0.0092456;

inline const burnett::CollisionTable& eta10_table() {
  burnett::Warnings warnings;
  static const auto table =
      burnett::find_table(burnett::GasModel::inverse_power_law(10), 10, 10, warnings);
  return table;
}

inline burnett::Problem base_problem(int M0, int M, double temperature) {
  burnett::Problem problem;
  problem.gas.model = eta10_table().model();
  problem.gas.mass = 6.63e-26;
  problem.gas.size = 4.17e-10;
  problem.collision = {M0, burnett::Tail::spectral_radius};
  problem.velocity = {burnett::BasisKind::burnett, M, {}, burnett::Vector3{}, temperature};
  problem.domain.emplace().spacing = burnett::Spacing::uniform;
  return problem;
}

// The gas starts at rest, at the temperature of the expansion.
inline burnett::Problem channel(int M0, int M, double knudsen, int cells, const burnett::Wall& left,
                                const burnett::Wall& right) {
  const double temperature = (left.temperature.at(0) + right.temperature.at(0)) / 2;
  burnett::Problem problem = base_problem(M0, M, temperature);
  problem.domain->x = {-mean_free_path / knudsen / 2, mean_free_path / knudsen / 2};
  problem.domain->cells = cells;
  problem.domain->scheme = burnett::Scheme::dg;
  problem.domain->degree = 3;
  problem.left = left;
  problem.right = right;
  problem.initial = burnett::UniformGas{{density, temperature, {}}};
  return problem;
}

}  // namespace paper
