// Triangles from the gmsh program.
#pragma once

#include "geometry/mesh.hpp"
#include "geometry/sizes.hpp"

namespace burnett::plane_io {

// Edges on arcs are curved. Along an axis that is periodic, opposite sides get the same vertices.
// The same arguments give the same mesh. Throws SystemError if gmsh is missing or fails.
geometry::Mesh triangulate(const geometry::Box& box, const geometry::Outline& outline,
                           const geometry::Sizes& sizes, std::array<bool, 2> periodic);

}  // namespace burnett::plane_io
