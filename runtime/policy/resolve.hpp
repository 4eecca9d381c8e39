// From a problem as the user gave it to one with every setting chosen.
#pragma once

#include "base/diagnostics.hpp"
#include "policy/plan.hpp"

namespace burnett::policy {

// The degrees to ask find_table() for.
struct TableRequest {
  int least, wanted;
};
TableRequest table_request(const cases::Problem& problem);

// Fills in every setting that applies; resolving the result again changes nothing. The problem must
// be one that read_case() accepts, and the table that of its gas. Throws InputError, starting with
// the key, if a setting conflicts with a default or with the table.
Plan make_plan(cases::Problem problem, const table::CollisionTable& table,
               base::Diagnostics& warnings);

}  // namespace burnett::policy
