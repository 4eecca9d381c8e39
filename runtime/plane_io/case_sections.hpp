// The readers of the sections of a planar case, and the rules between them.
#pragma once

#include <filesystem>

#include "plane_io/case.hpp"

namespace burnett::plane_io {

struct BoundaryNames {
  std::vector<std::string> all;     // in the numbering of the outline or the mesh
  std::vector<std::string> inside;  // physical curves that cannot be boundaries
};

// [x, y].
geometry::Point read_point(const io::CaseNode& node);

// Sets the domain, and reads its files.
BoundaryNames read_domain(const io::CaseNode& node, const std::filesystem::path& folder,
                          Case& result);

// Sets the boundaries of a problem whose gas, initial state and domain are known.
void read_boundaries(const io::CaseNode& root, const BoundaryNames& names, Problem& problem);

// The direction of a boundary at one place where it touches the gas.
struct Tangent {
  const Boundary* boundary;
  geometry::Point place, direction;

  bool is_crossed_by(const physics::Vector3& vector) const {
    const geometry::Point in_plane{vector[0], vector[1]};
    return std::abs(cross(direction, in_plane)) > 1e-3 * length(in_plane);
  }
};

// These throw InputError.
[[noreturn]] void refuse(const Boundary& boundary, std::string_view key, std::string_view message);
void check_consistency(const Problem& problem);
void check_steady_state(const Problem& problem, const std::vector<Tangent>& tangents);

// The gas, its initial state and the settings that mean the same in a slab.
cases::Problem shared_with_slab(const Problem& problem);

}  // namespace burnett::plane_io
