// What the two routes to the tensor have in common: the form of their results.
#pragma once

#include <filesystem>
#include <functional>
#include <string_view>

#include "grid.hpp"

namespace burnett::coefgen {

// values(n, n1, n2) = A(d - 2n, n; d1 - 2 n1, n1; d2 - 2 n2, n2), symmetrised, for one triple of
// degrees with d1 <= d2 and an even sum. It includes the entries that ought to vanish.
struct DegreeBlock {
  int d, d1, d2;
  Grid3 values;
};

// Receives every block once, from several threads at a time.
using BlockSink = std::function<void(const DegreeBlock&)>;

// Told what share of a stage is done, by one thread at a time.
using Progress = std::function<void(std::string_view stage, double share)>;

struct RouteOptions {
  Progress progress;           // may be empty
  std::filesystem::path dump;  // an existing folder for the intermediate tables; may be empty
};

}  // namespace burnett::coefgen
