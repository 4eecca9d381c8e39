// Mixtures for which the tests have tables.
#pragma once

#include <string>
#include <vector>

#include "physics/gas_tables.hpp"
#include "table/lookup.hpp"

namespace burnett {

// Hard spheres of one diameter, called A, B, ..., with these masses in units of argon's.
inline physics::Mixture hard_spheres(const std::vector<double>& masses) {
  std::vector<std::string> ids;
  std::vector<physics::Gas> pairs;
  for (const double mass : masses) {
    ids.emplace_back(1, static_cast<char>('A' + ids.size()));
    pairs.insert(pairs.end(), ids.size(),
                 {table::GasModel::hard_sphere(), mass * 6.63e-26, 273.15,
                  physics::Gas::Measure::diameter, 4.17e-10});
  }
  return {ids, pairs};
}

inline physics::GasTables tables_of(const physics::Mixture& gas) {
  base::Diagnostics warnings;
  std::vector<table::CollisionTable> tables;
  for (const physics::Gas& pair : gas.pairs())
    tables.push_back(table::find_table(pair.model, 16, 24, warnings));
  return physics::GasTables(tables);
}

}  // namespace burnett
