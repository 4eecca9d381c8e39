// How large a run is, found without refining the mesh.
#pragma once

#include "plane_policy/resolve.hpp"

namespace burnett::plane_policy {

// The bytes are upper estimates.
struct Size {
  int modes;  // of all species
  double cells, points, largest_array;
  double bytes_on_each_rank, shared_bytes;
};
Size size_of(const plane_io::Problem& problem, const Survey& survey, const Resolution& resolution,
             const geometry::Mesh& mesh);

}  // namespace burnett::plane_policy
