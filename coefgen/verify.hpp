// Checks that an undamaged table is also right.
#pragma once

#include <string>
#include <vector>

#include "route.hpp"
#include "table/table.hpp"

namespace burnett::coefgen {

struct Check {
  std::string name;
  double value;  // an error, or a quantity that must be negative
  double limit;

  bool passed() const { return value <= limit; }
};

// Opening the table has proved its hash and structure. This tests its physics, and recomputes it.
std::vector<Check> verify_table(const table::CollisionTable& table, const Progress& progress = {});

}  // namespace burnett::coefgen
