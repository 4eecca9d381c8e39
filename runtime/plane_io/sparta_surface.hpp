// The 2D surface files of SPARTA's command read_surf.
#pragma once

#include <string_view>
#include <vector>

#include "geometry/region.hpp"

namespace burnett::plane_io {

// Its lines, joined into loops and open chains that keep their direction: SPARTA has the gas on
// the left. Throws InputError with the line or the place.
std::vector<geometry::Path> parse_surface(std::string_view bytes);

}  // namespace burnett::plane_io
