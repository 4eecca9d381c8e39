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

// The best table to be had for a degree, which it may not reach.
using TableSupply = std::function<table::CollisionTable(int wanted)>;

// Fills in every setting that applies; resolving the result again changes nothing. The problem must
// be one that read_case() accepts, and the table that of its gas. Throws InputError, starting with
// the key, if a setting conflicts with a default or with the table.
Plan make_plan(cases::Problem problem, const table::CollisionTable& table,
               base::Diagnostics& warnings, const TableSupply& larger = {});

}  // namespace burnett::policy
