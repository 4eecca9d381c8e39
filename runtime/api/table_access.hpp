// The internal table behind a public one.
#pragma once

#include "burnett/table.hpp"
#include "table/table.hpp"

namespace burnett {
inline namespace v1 {

struct TableAccess {
  static Table wrap(const CollisionTable& table, const Warnings& warnings);
  // Throws InputError unless the table serves M0.
  static const CollisionTable& unwrap(const Table& table, int M0 = min_table_degree);
};

}  // namespace v1
}  // namespace burnett
