// Tables made on the spot, and the reference values to hold them against.
#pragma once

#include <doctest/doctest.h>

#include <cmath>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>

#include "generate.hpp"
#include "table/potential.hpp"

namespace burnett::test {

inline const table::GasModel eta10 = table::GasModel::inverse_power_law(10);
inline const table::GasModel argon = table::GasModel::vss(0.81, 1.4);

inline table::CollisionTable make_table(const table::GasModel& model, int degree,
                                        coefgen::Route route = coefgen::Route::circular) {
  return table::CollisionTable::from_bytes(coefgen::generate_image({model, degree, route}));
}

inline table::CollisionTable make_table(const table::GasModel& model, int degree,
                                        const table::TemperatureRange& range) {
  return table::CollisionTable::from_bytes(
      coefgen::generate_image({model, degree, coefgen::Route::circular, range}));
}

// A formula as rows, evenly spaced in ln r.
template <typename Formula>
table::GasModel tabulate(const Formula& formula, double first, double last, int count) {
  std::vector<table::PotentialRow> rows;
  for (int i = 0; i < count; ++i) {
    const double r = first * std::pow(last / first, i / (count - 1.0));
    rows.push_back({r, formula(r)});
  }
  return table::GasModel::tabulated(table::TabulatedPotential(rows));
}

// The rows under the header of a file of the independent prototype.
inline std::vector<std::vector<std::string>> reference_rows(const std::string& name) {
  std::ifstream file(BURNETT_SOURCE_DIR "/data/reference/prototype/" + name);
  std::vector<std::vector<std::string>> rows;
  for (std::string line; std::getline(file, line);) {
    if (line.starts_with('#')) continue;
    std::istringstream fields(line);
    rows.emplace_back();
    for (std::string field; std::getline(fields, field, ',');) rows.back().push_back(field);
  }
  REQUIRE(rows.size() > 10);
  rows.erase(rows.begin());
  return rows;
}

}  // namespace burnett::test
