// From a problem as the user gave it to one with every setting chosen.
#pragma once

#include <functional>

#include "base/diagnostics.hpp"
#include "policy/plan.hpp"

namespace burnett::policy {

// The degrees to ask find_table() for.
struct TableRequest {
  int least, wanted;

  bool operator==(const TableRequest&) const = default;
};
TableRequest table_request(const cases::Problem& problem);

// The best tables to be had for a degree, which they may not reach.
using TableSupply = std::function<physics::GasTables(int wanted)>;

// Those that make a table of this degree for each pair whose own falls short.
std::string generate_commands(const physics::Mixture& gas, const physics::GasTables& tables,
                              int degree);

// Fills in every setting that applies; resolving the result again changes nothing. The problem must
// be one that read_case() accepts, and the tables those of its gas. Throws InputError, starting
// with the key, if a setting conflicts with a default or with the table.
Plan make_plan(cases::Problem problem, const physics::GasTables& tables,
               base::Diagnostics& warnings, const TableSupply& larger = {});

}  // namespace burnett::policy
