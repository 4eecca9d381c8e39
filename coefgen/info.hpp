// What a table is, for people and for programs.
#pragma once

#include <string>

#include "table/table.hpp"

namespace burnett::coefgen {

std::string info_text(const table::CollisionTable& table);
std::string info_json(const table::CollisionTable& table);

}  // namespace burnett::coefgen
