// Watches for solutions that look fine and are not. An expansion that does not cover the gas still
// converges, to a wrong answer; its sign is that the coefficients of the highest degree outgrow the
// density. We call their size over the density the spill.
#pragma once

#include <string>

#include "solve/flow.hpp"
#include "solve/result.hpp"

namespace burnett {

// The coefficients of a cold beam do not fall with the degree, so a sound state can spill a few.
inline constexpr double doubtful_spill = 10, senseless_spill = 1e6;

double largest_spill(const Flow& flow, const Field& g);
void warn_of_spill(const Flow& flow, double spill, Warnings& warnings);

// Finite, with positive density and temperature.
bool is_sound(const Profile& profile);

// The keys that may cure a breakdown.
std::string breakdown_advice(const Flow& flow);

// Adds warnings to a result that converged or finished, or makes it a failure if it is senseless.
void inspect(const Flow& flow, const Field& g, RunResult& result);

}  // namespace burnett
