// The readers of the sections of a case, each of which checks its own keys.
#pragma once

#include <filesystem>

#include "io/case.hpp"
#include "io/case_node.hpp"

namespace burnett::io {

// The case with its overrides applied, and what messages then call it.
Json case_document(const CaseText& text, const std::vector<std::string>& overrides);
std::string case_name(const CaseText& text, const std::vector<std::string>& overrides);

physics::Mixture read_gas(const CaseNode& node, const std::filesystem::path& folder,
                          base::Diagnostics& warnings);

// Sets the initial state of a case whose gas is known.
void read_initial(const CaseNode& node, const std::filesystem::path& folder, Case& result);

// `initial_fractions` are those of the initial state beside it.
cases::End read_boundary(const CaseNode& node, const physics::Mixture& gas,
                         const std::vector<double>& initial_fractions = {});

// The keys of a wall's surface, after `others`.
Names with_surface_keys(Names others);
// Reads those keys, and a `temperature` that is "adiabatic".
physics::Surface read_surface(const CaseNode& wall, const physics::Mixture& gas,
                              const std::vector<double>& initial_fractions);
// Whether the wall gives a temperature in K, or has to.
bool has_temperature(const CaseNode& wall, const physics::Surface& surface);

physics::Force read_force(const CaseNode& node);
cases::CollisionSettings read_collision(const CaseNode& node);

// Sets the collision, velocity, domain, solve and output settings from a whole case, once the
// problem has its gas.
void read_settings(const CaseNode& root, cases::Problem& problem);

// The keys of a state, after `others`.
Names with_state_keys(Names others);
// Reads those keys, and ignores any others.
physics::GasState read_state(const CaseNode& node, const physics::Mixture& gas,
                             const std::vector<double>& default_fractions = {});
// The member `fractions`, which a mixture must have unless there is a default. Empty for one gas.
std::vector<double> read_fractions(const CaseNode& parent, const physics::Mixture& gas,
                                   const std::vector<double>& default_fractions = {});
physics::Vector3 read_velocity(const CaseNode& node);

}  // namespace burnett::io
