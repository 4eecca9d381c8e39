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
  // Uses these tables for every case; `warnings` are those from opening them.
  explicit TableSource(const physics::GasTables& tables, base::Diagnostics warnings = {});

  // Throws InputError if a pair of the gas has no table of that degree.
  physics::GasTables tables_for(const physics::Mixture& gas, policy::TableRequest request,
                                base::Diagnostics& warnings) const;
  // For a gas that has its tables already.
  policy::TableSupply supply(const physics::Mixture& gas) const;

 private:
  struct State;
  std::shared_ptr<State> state_;
};

}  // namespace burnett::run
