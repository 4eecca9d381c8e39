// As targets.hpp, for the readers of planar flows.
#pragma once

#include <string_view>

namespace burnett::fuzz {

void planar_case(std::string_view bytes);
void gmsh_file(std::string_view bytes);
// It is cut out of a box too.
void surface_file(std::string_view bytes);

}  // namespace burnett::fuzz
