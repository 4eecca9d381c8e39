// The tail of a weakly driven channel. The fitted rate depends on the shape of the disturbance,
// however small that is. With it, two gradients would neither add up nor obey Onsager's relation.
#pragma once

#include "collision/settings.hpp"
#include "policy/survey.hpp"

namespace burnett::policy {

// The mean collision frequency for such a channel, if the gas has one; else the fitted rate.
collision::Tail default_tail(const cases::Problem& problem, const Survey& survey);

// The problem must be resolved. For the response of a gas near equilibrium, a fitted rate is fitted
// once, to the molecules that fly along the walls, and then held.
collision::Settings collision_settings(const cases::Problem& problem, const Survey& survey,
                                       const physics::GasTables& tables);

}  // namespace burnett::policy
