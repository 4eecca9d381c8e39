// The text at both ends of a sweep: the request, and the table of results.
#pragma once

#include <string>
#include <vector>

#include "case/result.hpp"

namespace burnett::io {

using Figures = std::vector<std::pair<std::string, double>>;

struct SweepPoint {
  std::string value;
  cases::RunResult result;  // without its profiles; a value that the case refuses counts as failed
  Figures figures;          // by column, beside those that a slab's result holds
};

struct ParameterSweep {
  std::string key;
  std::vector<SweepPoint> points;
};

// From KEY=V1,V2,... A comma inside brackets or quotes does not end a value.
ParameterSweep parse_sweep(std::string_view text);

// The text of sweep.csv.
std::string sweep_table(const ParameterSweep& sweep);

}  // namespace burnett::io
