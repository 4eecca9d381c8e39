// Where the tables of one or more cases come from.
#pragma once

#include <memory>
#include <optional>

#include "policy/resolve.hpp"

namespace burnett::run {

// Copies share what has been found, and may be used from several threads at once.
class TableSource {
 public:
  enum class Missing { refuse, make };

  // Searches for each table, once. Making one takes at most `threads`; 0 for OpenMP's default.
  explicit TableSource(Missing missing = Missing::refuse, int threads = 0);
  // Uses these tables for every case, and searches only for the pairs of a mixture that none of
  // them fits. `warnings` are those from opening them.
  explicit TableSource(const physics::GasTables& given, base::Diagnostics warnings = {},
                       Missing missing = Missing::refuse, int threads = 0);

  // The same source, but it prefers, or makes, tables of potentials that cover these, in K.
  TableSource covering(table::TemperatureRange temperatures) const;

  // Throws InputError, with the command for each, if pairs of the gas have no table of that degree;
  // or if a given table fits no pair.
  physics::GasTables tables_for(const physics::Mixture& gas, policy::TableRequest request,
                                base::Diagnostics& warnings) const;
  // For a gas that has its tables already.
  policy::TableSupply supply(const physics::Mixture& gas) const;

 private:
  struct State;
  std::shared_ptr<State> state_;
  std::optional<table::TemperatureRange> temperatures_;
};

}  // namespace burnett::run
