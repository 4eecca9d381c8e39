// Finding a table by its contents.
#pragma once

#include "base/diagnostics.hpp"
#include "table/table.hpp"

namespace burnett::table {

// Searches BURNETT_TABLE_PATH, the user's folder and the installed tables. Takes the smallest table
// of the model whose degree is at least `wanted`, or else the largest of at least `least`. If there
// is none, throws an InputError with the coefgen command that makes one of degree `wanted`.
// The table of a potential must also cover the temperatures of `cover`, in its own unit.
CollisionTable find_table(const GasModel& model, int least, int wanted, base::Diagnostics& warnings,
                          const std::optional<TemperatureRange>& cover = {});

}  // namespace burnett::table
