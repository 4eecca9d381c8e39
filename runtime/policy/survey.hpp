// What can be known of a flow before solving it. It is worked out once; the defaults and the guard
// both read it.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "policy/given.hpp"
#include "slab/setup.hpp"

namespace burnett::policy {

struct Survey {
  // The problem must have its method and its extent.
  Survey(const cases::Problem& problem, const physics::GasProperties& properties);

  physics::GasState reference;
  physics::GasProperties gas;  // in its composition
  std::array<physics::GasState, 2> end_states;
  bool forgets_start;
  std::optional<slab::Front> shock;  // that stands
  // Whether the gas that leaves through an inflow will differ from the gas that enters there. Then
  // f jumps at v_x = 0, as it does at a wall.
  bool jumps_at_inflow;

  // A rough steady flow between walls, taken at their extremes, or between a wall and an inflow.
  std::optional<physics::GasProfile> channel;
  // Those that the case names; and these with the ones that will arise, behind reflected and
  // transmitted shocks and by viscous heating.
  Coverage given, expected;
  std::vector<physics::Component> components;
};

// Among the species that the flow holds. The speed is sqrt(k T / m).
double fastest_thermal_speed(const Survey& survey, double temperature);
double heaviest_mass(const Survey& survey);

// The survey must have a channel.
const physics::GasState& mid_channel(const Survey& survey);

// How many times mu / p the run lasts; infinite unless it is transient.
double collision_times(const cases::Problem& problem, const Survey& survey);
// Of the reference state, or of the vapour that takes its place. There must be a domain.
double knudsen_number(const cases::Problem& problem, const Survey& survey);

}  // namespace burnett::policy
