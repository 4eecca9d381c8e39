// Tables made on the spot, and the reference values to hold them against.
#pragma once

#include <doctest/doctest.h>

#include <fstream>
#include <sstream>
#include <string>
#include <vector>

#include "generate.hpp"

namespace burnett::test {

inline const table::GasModel eta10 = table::GasModel::inverse_power_law(10);
inline const table::GasModel argon = table::GasModel::vss(0.81, 1.4);

inline table::CollisionTable make_table(const table::GasModel& model, int degree,
                                        coefgen::Route route = coefgen::Route::circular) {
  return table::CollisionTable::from_bytes(coefgen::generate_image({model, degree, route}));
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
