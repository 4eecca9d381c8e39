// Gmsh's mesh files, versions 2.2 and 4.1, in ASCII or binary.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "geometry/mesh.hpp"

namespace burnett::plane_io {

inline constexpr std::size_t most_mesh_bytes = std::size_t{8} << 30;

// What a file holds, in its own unit, with the nodes numbered from 0.
struct GmshFile {
  struct Line {
    int from, to, middle;  // the middle is -1 at first order
    std::int64_t group;    // its physical curve; a line that is in several comes once for each
  };
  std::vector<geometry::Point> nodes;
  std::vector<double> z;
  std::vector<geometry::Cell> cells;  // in any orientation
  std::vector<Line> lines;
  std::map<std::int64_t, std::string> curve_names;
  bool may_repeat_cells = false;  // version 2.2 gives a cell once for each of its physical surfaces
};

// Checks the syntax and the kinds of element. Throws InputError.
GmshFile parse_gmsh(std::string_view bytes);

struct NamedMesh {
  geometry::Mesh mesh;
  std::vector<std::string> names;  // of its boundaries, by their lowest physical tags
  std::vector<std::string>
      inside;  // physical curves that run through the gas, or miss its boundary
};

// Checks that the cells tile one region whose whole boundary has names, and multiplies lengths by
// `scale`. Places in the message of an InputError are in the file's unit. It leaves curved cells to
// geometry::cramped_edges.
NamedMesh assemble_mesh(GmshFile file, double scale);

// Both steps, and that check.
NamedMesh read_gmsh(std::string_view bytes, double scale = 1);

}  // namespace burnett::plane_io
