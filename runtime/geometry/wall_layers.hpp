// Thin cells along walls, cut from the cells that are there.
#pragma once

#include <vector>

#include "geometry/mesh.hpp"

namespace burnett::geometry {

// Cuts each edge that has just one end on a chosen boundary, at `share` of its length from that
// end. A triangle with one or two corners on the boundary becomes a triangle and a quadrilateral,
// and a quadrilateral with a side on it becomes two. Calling it again adds a thinner layer.
// For meshes of triangles, and those that it has made from them. Curved edges keep their shape, and
// a cut moves outwards as far as it must to leave them room: the cells stay valid. Edges of the two
// sides of a periodic pair are cut alike.
Mesh add_wall_layer(const Mesh& mesh, const std::vector<bool>& chosen, double share);

}  // namespace burnett::geometry
