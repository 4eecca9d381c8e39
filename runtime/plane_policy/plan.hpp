// From a resolved problem and a mesh to what the solver needs.
#pragma once

#include "plane/setup.hpp"
#include "plane_policy/resolve.hpp"

namespace burnett::plane_policy {

// The mesh is taken as it is: refining it is the caller's part.
plane::Setup make_setup(const plane_io::Problem& problem, const Survey& survey,
                        const Resolution& resolution, std::shared_ptr<const geometry::Mesh> mesh);

// The tables must reach the setup's M0.
polar::Tensors make_tensors(const Survey& survey, const physics::GasTables& tables,
                            const plane::Setup& setup);

// Throws InputError if the nodes are too few for the degree.
void check_nodes(const plane_io::Problem& problem, const Survey& survey,
                 const Resolution& resolution);

}  // namespace burnett::plane_policy
