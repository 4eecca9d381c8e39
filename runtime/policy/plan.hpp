// A case that is ready to be solved.
#pragma once

#include "case/resolution.hpp"
#include "case/result.hpp"
#include "policy/survey.hpp"

namespace burnett::policy {

struct Plan {
  cases::Problem resolved;  // with every setting that applies: what the user is shown
  Survey survey;
  physics::GasTables tables;
  slab::Setup setup;                         // the same, as the solvers take it
  std::optional<cases::Resolution> usual{};  // the default, if this is a frugal start
};

// A survey serves for any resolution and output of the same flow.
Plan plan_of(cases::Problem resolved, const Survey& survey, const physics::GasTables& tables);

// The problem must have its expansion.
physics::Scaling make_scaling(const cases::Problem& problem, const Survey& survey);

// Cheap: nothing large is allocated.
cases::ProblemFigures figures(const Plan& plan);

}  // namespace burnett::policy
