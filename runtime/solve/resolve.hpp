// From a problem as the user gave it to one with every setting chosen.
#pragma once

#include <optional>

#include "base/warnings.hpp"
#include "solve/problem.hpp"
#include "table/table.hpp"

namespace burnett {

// The degrees to ask find_table() for.
struct TableRequest {
  int least, wanted;
};
TableRequest table_request(const Problem& problem);

// Fills in every setting that applies; resolving the result again changes nothing. The problem must
// be one that read_case() accepts, and the table that of its gas. Throws InputError, starting with
// the key, if a setting conflicts with a default or with the table.
Problem resolve(Problem problem, const CollisionTable& table, Warnings& warnings);

// What follows from a resolved problem. Cheap: nothing large is allocated.
struct ProblemFigures {
  double viscosity;        // the true one, at the reference temperature
  double first_viscosity;  // its first Chapman-Enskog approximation
  double mean_free_path;   // of the initial state; ahead of a shock
  std::optional<double> knudsen;
  int unknowns;         // at each space point
  double space_points;  // a double, like the next, so that it cannot overflow
  double memory_bytes;  // an upper estimate for solve()
};
ProblemFigures figures(const Problem& resolved, const CollisionTable& table);

}  // namespace burnett
