// Where the tables of one or more cases come from.
#pragma once

#include <memory>

#include "policy/resolve.hpp"

namespace burnett::run {

// Copies share what has been found, and may be used from several threads at once.
class TableSource {
 public:
  enum class Missing { refuse, make };

  // Searches for each table, once. Making one takes at most `threads`; 0 for OpenMP's default.
  explicit TableSource(Missing missing = Missing::refuse, int threads = 0);
  // Uses this table for every case; `warnings` are those from opening it.
  explicit TableSource(const table::CollisionTable& table, base::Diagnostics warnings = {});

  // Throws InputError if there is no table for that gas and degree.
  table::CollisionTable table_for(const table::GasModel& model, policy::TableRequest request,
                                  base::Diagnostics& warnings) const;
  // For a gas that has a table already.
  policy::TableSupply supply(const table::GasModel& model) const;

 private:
  struct State;
  std::shared_ptr<State> state_;
};

}  // namespace burnett::run
