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
// One step coarser; but the same if there is none that would tell of the error.
Resolution coarser(const Resolution& own, int source);

// The error of each column from each source; empty where that is not known.
using Parts = std::array<Differences, 3>;
policy::Estimate estimate_of(const ColumnNames& names, const Parts& parts);
Differences part_from_finer(const Resolution& own, int source, int table_degree,
                            const Sampler& sample);

// Two solutions that differ in one source.
struct Step {
  int source;
  Resolution from, to;
  Differences change;
  // For a step of the mesh's degree: the jumps between cells before it and after it.
  Differences jumps_before, jumps_after;
};
Differences part_before(const Step& step);
Differences part_after(const Step& step);

// What solve.accuracy tries next. If nothing more would help, the obstacle says why.
struct NextStep {
  Resolution resolution;
  std::string obstacle;
};
bool is_met(const Accuracy& accuracy, const policy::Estimate& estimate);
NextStep next_step(const Accuracy& accuracy, const policy::Estimate& estimate,
                   const Resolution& first, const Resolution& now, std::size_t cells,
                   const policy::TableSupply& tables);
// Whether a part is so large that the others would hardly have room.
bool needs_a_step(const Accuracy& accuracy, const ColumnNames& names, const Differences& part);
// Why a run that began at `first` may not go on to `next`; empty if it may.
std::string obstacle_to(const Resolution& next, const Resolution& first, std::size_t cells,
                        const policy::TableSupply& tables);
// After a sweep that changed the columns so, and left that share of the residual.
bool has_settled(const Accuracy& accuracy, const ColumnNames& names, const Differences& change,
                 double residual_share);
base::Diagnostic shortfall(const Accuracy& accuracy, const policy::Estimate& estimate,
                           const std::string& obstacle);

}  // namespace burnett::plane_policy
