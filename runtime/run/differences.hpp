// How a case differs from the one that a run was made with.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/json_text.hpp"

namespace burnett::run {

using Differences = std::vector<std::string>;

std::string difference(std::string_view key, const io::Json& now, const io::Json& then);

// Adds those under `key`, but for the keys that may change. Unless `resolved`, a key that `now`
// lacks is not a difference: it has yet to get its default.
void compare(const std::string& key, const io::Json& now, const io::Json& then, bool resolved,
             Differences& found);

// Throws InputError if there are any.
void refuse_any(const Differences& found, std::string_view file, std::string_view case_name);

}  // namespace burnett::run
