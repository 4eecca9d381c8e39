// What a table is, for people and for programs.
#pragma once

#include <optional>
#include <string>

#include "table/table.hpp"

namespace burnett::coefgen {

// With a temperature, a potential is described as it is there.
std::string info_text(const table::CollisionTable& table, std::optional<double> temperature = {});
std::string info_json(const table::CollisionTable& table, std::optional<double> temperature = {});

}  // namespace burnett::coefgen
