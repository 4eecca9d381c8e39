// Having coefgen make a table. It runs as a program of its own, so the runtime links none of what
// it needs.
#pragma once

#include <functional>

#include "table/gas_model.hpp"

namespace burnett::run {

// Into the user's table folder. Jobs take turns where the file system has locks, and each makes the
// table only if it is `still_missing` by then; elsewhere they make the same bytes side by side.
// `threads` is 0 for OpenMP's default. Throws SystemError if coefgen cannot be found, or fails.
void make_table(const table::GasModel& model, int degree,
                const std::optional<table::TemperatureRange>& cover, int threads,
                const std::function<bool()>& still_missing);

}  // namespace burnett::run
