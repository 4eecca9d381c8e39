// The error of a planar result, from those at other resolutions. It knows no mesh and no solver.
// The tests of tests/plane hold the constants against exact answers.
#pragma once

#include <functional>

#include "plane_policy/resolve.hpp"
#include "policy/error_model.hpp"

namespace burnett::plane_policy {

// For each of plane_io::judged_columns_of(), a difference over the column's peak.
using Differences = std::vector<double>;
using ColumnNames = std::vector<std::string>;
// Between the result and the flow at another resolution. It throws if that gives no result.
using Sampler = std::function<Differences(const Resolution&)>;

// The self-check. A run passes through this resolution on its way, and so gets it nearly free. The
// mesh is judged by the jumps between its cells.
Resolution screening_resolution(const Resolution& own);
void warn_of_likely_errors(const ColumnNames& names, const Differences& from_screening,
                           const Differences& jumps, base::Diagnostics& warnings);

// One step finer in the degree, the nodes or the mesh: a source of cases::source.
Resolution finer(const Resolution& own, int source);
policy::Estimate estimate_from_finer(const ColumnNames& names, const Resolution& own,
                                     int table_degree, const Sampler& sample);

// What solve.accuracy tries next. If nothing more would help, the obstacle says why.
struct NextStep {
  Resolution resolution;
  std::string obstacle;
};
bool is_met(const std::map<std::string, double>& accuracy, const policy::Estimate& estimate);
NextStep next_step(const std::map<std::string, double>& accuracy, const policy::Estimate& estimate,
                   const Resolution& first, const Resolution& now, std::size_t cells,
                   const policy::TableSupply& tables);
base::Diagnostic shortfall(const std::map<std::string, double>& accuracy,
                           const policy::Estimate& estimate, const std::string& obstacle);

}  // namespace burnett::plane_policy
