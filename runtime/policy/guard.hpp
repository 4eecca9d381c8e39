// Watches for solutions that look fine and are not. An expansion that does not cover the gas still
// converges, to a wrong answer; its sign is that the coefficients of the highest degree outgrow the
// density. We call their size over the density the spill.
//
// The studies `cold_expansion` and `scan` hold the thresholds from either side.
#pragma once

#include <string>

#include "policy/plan.hpp"
#include "slab/symptoms.hpp"

namespace burnett::policy {

// The coefficients of a cold beam do not fall with the degree, so a sound state can spill a few.
inline constexpr double doubtful_spill = 10, senseless_spill = 1e6;
// Measuring it is scalar code: looking this seldom keeps it under a percent of the time.
inline constexpr int steps_between_looks = 32;

void warn_of_spill(const Plan& plan, double spill, base::Diagnostics& warnings);

// The keys that may cure a breakdown.
std::string breakdown_advice(const Plan& plan);

// Adds warnings to a result that converged or finished, or makes it a failure if it is senseless.
void inspect(const Plan& plan, const slab::Symptoms& symptoms, cases::RunResult& result);

}  // namespace burnett::policy
