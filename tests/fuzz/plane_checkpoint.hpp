// As plane_targets.hpp. It stands apart because it needs the solver's libraries.
#pragma once

#include <string_view>

namespace burnett::fuzz {

// It is read with its hash mended too.
void planar_checkpoint(std::string_view bytes);

}  // namespace burnett::fuzz
