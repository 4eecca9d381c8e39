// An outline and its cell sizes, in the language of Gmsh's .geo files.
#pragma once

#include <array>
#include <string>

#include "geometry/sizes.hpp"

namespace burnett::plane_io {

// It holds only numbers. Coordinates count from the box's lower left corner, in units of its
// extent, and boundary b is the physical curve b + 1. Throws InputError if the sizes ask for more
// than most_cells.
std::string geo_script(const geometry::Box& box, const geometry::Outline& outline,
                       const geometry::Sizes& sizes, std::array<bool, 2> periodic);

}  // namespace burnett::plane_io
