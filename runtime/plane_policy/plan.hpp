// From a resolved problem and a mesh to what the solver needs.
#pragma once

#include "plane/setup.hpp"
#include "plane_policy/resolve.hpp"

namespace burnett::plane_policy {

// The mesh is taken as it is: refining it is the caller's part.
plane::Setup make_setup(const plane_io::Problem& problem, const Survey& survey,
                        const Resolution& resolution, std::shared_ptr<const geometry::Mesh> mesh);

// For a solution that only serves to start or to judge another.
inline constexpr int most_sweeps_aside = 150;
inline constexpr double rough_tolerance = 1e-2, comparison_tolerance = 5e-4;

// Throws InputError if the nodes are too few for the degree.
void check_nodes(const plane_io::Problem& problem, const Survey& survey,
                 const Resolution& resolution);

// How large a run is, found without refining the mesh. The bytes are upper estimates.
struct Size {
  int modes;
  double cells, points, largest_array;
  double bytes_on_each_rank, shared_bytes;
};
Size size_of(const plane_io::Problem& problem, const Survey& survey, const Resolution& resolution,
             const geometry::Mesh& mesh);

}  // namespace burnett::plane_policy
