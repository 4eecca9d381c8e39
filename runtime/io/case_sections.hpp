// The readers of the sections of a case, each of which checks its own keys.
#pragma once

#include <filesystem>

#include "io/case.hpp"
#include "io/case_node.hpp"

namespace burnett::io {

// The case with its overrides applied, and what messages then call it.
Json case_document(const CaseText& text, const std::vector<std::string>& overrides);
std::string case_name(const CaseText& text, const std::vector<std::string>& overrides);

physics::Gas read_gas(const CaseNode& node, const std::filesystem::path& folder,
                      base::Diagnostics& warnings);

// Sets the initial state of a case whose gas is known.
void read_initial(const CaseNode& node, const std::filesystem::path& folder, Case& result);

cases::End read_boundary(const CaseNode& node, const physics::Mixture& gas);

// Sets the collision, velocity, domain, solve and output settings from a whole case.
void read_settings(const CaseNode& root, cases::Problem& problem);

// The keys of a state, after `others`.
Names with_state_keys(Names others);
// Reads those keys, and ignores any others.
physics::GasState read_state(const CaseNode& node, const physics::Mixture& gas);
physics::Vector3 read_velocity(const CaseNode& node);

}  // namespace burnett::io
