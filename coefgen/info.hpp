// What a table is, for people and for programs.
#pragma once

#include <string>

#include "table/table.hpp"

namespace burnett {

std::string info_text(const CollisionTable& table);
std::string info_json(const CollisionTable& table);

}  // namespace burnett
