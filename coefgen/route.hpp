// What the two routes to the tensor have in common: the form of their results.
#pragma once

#include <filesystem>
#include <functional>
#include <string_view>

#include "table/circular_sums.hpp"

namespace burnett::coefgen {

using table::BlockSink;
using table::DegreeBlock;
using table::Grid2;
using table::Grid3;
using table::Pairing;

// Told what share of a stage is done, by one thread at a time.
using Progress = std::function<void(std::string_view stage, double share)>;

struct RouteOptions {
  Progress progress;           // may be empty
  std::filesystem::path dump;  // an existing folder for the intermediate tables; may be empty
};

}  // namespace burnett::coefgen
