// The collision law of one species, or of one pair, from its keys in a case.
#pragma once

#include <array>
#include <filesystem>
#include <optional>

#include "base/diagnostics.hpp"
#include "io/case_node.hpp"
#include "physics/gas.hpp"

namespace burnett::io {

// `model`, `name` and the constants of every model, after `others`.
Names with_law_keys(Names others);

// These read those keys, and ignore any others. Paths start at `folder`.
physics::Gas read_species(const CaseNode& node, const std::filesystem::path& folder,
                          base::Diagnostics& warnings);
// With no `model`, the keys change the `usual` law. `names` are those of its species, or empty.
physics::Gas read_pair_law(const CaseNode& node, const std::optional<physics::Gas>& usual,
                           const std::array<std::string, 2>& names,
                           const std::filesystem::path& folder, base::Diagnostics& warnings);

// Whether a case could give the law's size.
bool has_sane_size(const physics::Gas& law);

}  // namespace burnett::io
