// The internal table behind a public one.
#pragma once

#include "burnett/table.hpp"
#include "table/table.hpp"

namespace burnett {
inline namespace v1 {

struct TableAccess {
  static Table wrap(const table::CollisionTable& table, const base::Diagnostics& warnings);
  static const base::Diagnostics& diagnostics(const Table& table);
  // Throws InputError unless the table serves M0, and SystemError if its file has been spoilt.
  static const table::CollisionTable& unwrap(const Table& table, int M0 = table::min_table_degree);
};

}  // namespace v1
}  // namespace burnett
