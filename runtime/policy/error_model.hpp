// The error of a result, from the results at other resolutions. It knows no mesh and no solver.
//
// Each source of error is taken to fall as a power of its resolution. The studies
// `estimates_when_coarse`, `estimates_at_defaults` and `whole_range` hold the constants.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "base/diagnostics.hpp"
#include "case/resolution.hpp"
#include "policy/survey.hpp"

namespace burnett::policy {

struct Column {
  std::string name;
  std::vector<double> values;  // over the peak of the result that is being judged
};
using Columns = std::vector<Column>;

// Solves the same flow at a resolution. It throws if that gives no result.
using Sampler = std::function<const Columns&(const cases::Resolution&)>;
using Estimate = std::vector<cases::ColumnError>;

// These take a resolved problem. This one solves at finer resolutions, as far as the table allows.
Estimate estimate_from_finer(const cases::Problem& problem, int table_degree,
                             const Sampler& sample);
// This one is less sure, but costs about as much as the run itself.
Estimate estimate_from_coarser(const cases::Problem& problem, const Sampler& sample);
// For a steady flow that climbs from a frugal start. Study `asked_column`.
Estimate estimate_from_ladder(const cases::Problem& problem, const Survey& survey,
                              const Sampler& sample);
// Makes an estimate safe for a column that is asked for alone. `stress_share` is the peak of
// sigma_xx over that of the pressure. Study `asked_column`.
void allow_for_standstill(const cases::Problem& problem, const Survey& survey, double stress_share,
                          Estimate& estimate);

// The cheapest of the resolutions that the last one takes, which is coarse in most respects at
// once. If the result hardly differs from it, there is no call for an estimate.
cases::Resolution screening_resolution(const cases::Problem& problem);
bool passes_screening(const cases::Problem& problem, const Sampler& sample);

// Names each column that is likely to be 2% off, or not much less.
void warn_of_likely_errors(const Estimate& estimate, base::Diagnostics& warnings);

// The warning for columns that miss solve.accuracy.
base::Diagnostic shortfall_of(const Estimate& missed, const std::string& obstacle);

}  // namespace burnett::policy
