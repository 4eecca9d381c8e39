// The solvers' fitted constants. They decide how soon an answer comes, not what it is. Each names
// the study that holds it: `scripts/validate NAME`, or a benchmark.
#pragma once

#include "policy/survey.hpp"

namespace burnett::policy {

// Study `scan`. A shock returns to its place while sound crosses it ten times.
inline constexpr double front_pin_strength = 0.1;

// Benchmark `speed.py --only threads`. Starting the threads can cost a whole time slice, if the
// system first puts them on one core; a run must have lasted long enough for that to be little.
inline constexpr base::ThreadTeam::Thresholds tuned_threading{.warm_up = 0.02,
                                                              .smallest_shared_job = 8e-6,
                                                              .allowance = 5e-4,
                                                              .most_savings = 0.05,
                                                              .tolerated_loss = 0.04};

// Studies `dsmc` and `defaults`. Unlike the others, these do bear on the answer, by a part of the
// error in M0.
collision::Fit tuned_fit(const physics::Mixture& gas);

// The steady method's, unless round-off would not let it be met. `length` is in free paths.
double default_tolerance(solvers::Method method, double length);

// The least that solve.accuracy asks of any column; without it, what the defaults aim at.
double finest_accuracy(const cases::Problem& problem);

// For a solution that only serves to judge another by.
double comparison_tolerance(const cases::Problem& problem, const slab::Setup& setup);

// Study `scan`. `length` is the domain's, in the solver's units.
solvers::Iteration tuned_iteration(const Survey& survey, double length, double field_bytes);
slab::Preconditioning tuned_preconditioning(const cases::Problem& problem, const Survey& survey);

// The paper's, by study `time_steps`: 0.5 for finite volumes and 0.2 for DG; twice that with the
// fitted tail, where the scheme is stable. For a homogeneous gas, where it is the step times the
// fastest collision rate, 0.1.
double default_cfl(const cases::Problem& problem);
// Studies `shocks` and `balance`.
solvers::Stepping tuned_stepping(const cases::Problem& problem, const Survey& survey,
                                 const physics::Scaling& scaling, double length);

}  // namespace burnett::policy
