// The checkpoint of a planar run. It holds whole arrays, and so resumes on any number of ranks.
// docs/checkpoint-format.md describes it.
#pragma once

#include <string>
#include <string_view>

#include "plane/solution.hpp"

namespace burnett::plane_output {

struct Checkpoint {
  std::string origin;  // JSON: the case and the table
  std::int64_t sweeps;
  std::shared_ptr<const geometry::Mesh> mesh;  // before domain.refinement
  int M0;
  bool odd_chains;
  int species;                  // those that the flow holds
  std::vector<double> moments;  // [point][species][mode]
  std::vector<double> edges;
};

Checkpoint make_checkpoint(std::string origin, std::int64_t sweeps,
                           std::shared_ptr<const geometry::Mesh> mesh,
                           const plane::Solution& solution);

std::string encode_checkpoint(const Checkpoint& checkpoint);
// Both throw InputError if it is damaged, too new, or does not fit the setup.
Checkpoint decode_checkpoint(std::string_view bytes);
plane::Solution solution_of(const Checkpoint& checkpoint, const plane::Setup& setup);

// For sending a mesh to the other ranks.
std::string encode_mesh(const geometry::Mesh& mesh);
geometry::Mesh decode_mesh(std::string_view bytes);

}  // namespace burnett::plane_output
