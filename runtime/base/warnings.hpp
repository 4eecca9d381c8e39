#pragma once

#include <string>
#include <vector>

namespace burnett {

// Messages for the user, collected because the library never prints.
using Warnings = std::vector<std::string>;

}  // namespace burnett
