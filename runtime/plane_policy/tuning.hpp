// The planar solver's fitted constants. Each names the study that holds it: `scripts/validate
// NAME`.
#pragma once

#include "plane/setup.hpp"
#include "plane_policy/survey.hpp"

namespace burnett::plane_policy {

// For a solution that only serves to start or to judge another.
inline constexpr int most_sweeps_aside = 150;
inline constexpr double rough_tolerance = 1e-2, comparison_tolerance = 5e-4;

// Study `planar_scan`. A large state, of that many numbers, keeps a shorter history.
plane::Tuning tuned_iteration(const plane_io::Problem& problem, const Survey& survey, double state);

// Studies `planar_cylinders`, `lofthouse` and `rogozin`. These two do bear on the answer, by a part
// of the errors in M0 and in space. The problem is resolved.
polar::CollisionSetup tuned_collisions(const plane_io::Problem& problem, const Survey& survey,
                                       const plane::Units& units);
double shock_cell(const Survey& survey, int degree);
// The temperatures of a potential's frames, over the expansion's.
inline constexpr std::array<double, 5> frame_ladder = {0.3, 0.45, 0.67, 1, 1.5};

// plane::Reservoir::hold, for an opening on this reservoir.
double hold_of(const Survey& survey, const physics::GasState& reservoir);

}  // namespace burnett::plane_policy
