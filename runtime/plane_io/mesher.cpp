#include "plane_io/mesher.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/child_process.hpp"
#include "base/files.hpp"
#include "geometry/cell_shape.hpp"
#include "geometry/pieces.hpp"
#include "io/text.hpp"
#include "plane_io/geo_script.hpp"
#include "plane_io/gmsh_file.hpp"

namespace burnett::plane_io {
namespace {

using geometry::Mesh;
using geometry::Point;

// A gmsh that was built with MPI starts it. It must not take itself for a rank of this job, and
// has no use for a daemon or a network.
std::vector<std::string> gmsh_environment(const std::filesystem::path& folder) {
  std::vector<std::string> entries = base::current_environment();
  std::erase_if(entries, [](std::string_view entry) {
    constexpr std::string_view prefixes[] = {"OMPI_",          "PMIX_",      "PMI_",    "SLURM_",
                                             "PETSC_OPTIONS=", "GMSH_HOME=", "TMPDIR=", "OMP_"};
    return std::ranges::any_of(prefixes, [&](auto prefix) { return entry.starts_with(prefix); });
  });
  entries.insert(
      entries.end(),
      {"OMPI_MCA_ess_singleton_isolated=1", "OMPI_MCA_orte_create_session_dirs=0",
       "OMPI_MCA_pml=ob1", "OMPI_MCA_btl=self", "OMP_NUM_THREADS=1", "TMPDIR=" + folder.string(),
       "GMSH_HOME=" + folder.string()});  // where it looks for the user's options
  return entries;
}

NamedMesh run_gmsh(const std::string& script) {
  const base::TemporaryFolder folder;
  const std::filesystem::path input = folder.path() / "gas.geo", output = folder.path() / "gas.msh";
  base::write_file(input, script);
  const base::ChildOutcome outcome =
      base::run_child({"gmsh", input.string(), "-2", "-nt", "1", "-v", "1", "-format", "msh41",
                       "-bin", "-o", output.string()},
                      gmsh_environment(folder.path()));
  if (outcome.start_error) {
    throw SystemError(
        fmt::format("domain.bodies: cannot start gmsh, which meshes them: {}. Install it on the "
                    "PATH (on Debian "
                    "or Ubuntu, `apt-get install gmsh`), or give a mesh as domain.mesh",
                    outcome.start_error.message()));
  }
  if (!outcome.succeeded) {
    throw SystemError(fmt::format("domain.bodies: gmsh failed to mesh them: {}",
                                  io::as_utf8(io::trimmed(outcome.said).substr(0, 500))));
  }
  try {
    return assemble_mesh(parse_gmsh(base::read_file(output, most_mesh_bytes)), 1);
  } catch (const InputError& error) {
    throw SystemError(fmt::format("domain.bodies: gmsh made a faulty mesh: {}", error.what()));
  }
}

// Undoes the script's change of coordinates, and its rounding on the sides of the box.
Mesh in_metres(NamedMesh named, const geometry::Box& box) {
  Mesh mesh = std::move(named.mesh);
  for (Point& vertex : mesh.vertices) vertex = box.low + extent(box) * vertex;
  for (geometry::BoundaryEdge& edge : mesh.edges) {
    edge.boundary = std::stoi(named.names[edge.boundary]) - 1;
    edge.bulge = extent(box) * edge.bulge;
    if (edge.boundary >= 4) continue;
    const auto axis = edge.boundary < 2 ? &Point::x : &Point::y;
    mesh.vertices[edge.from].*axis = mesh.vertices[edge.to].*axis =
                                         (edge.boundary % 2 == 0 ? box.low : box.high).*axis;
  }
  return mesh;
}

void align_opposite_sides(int axis, Mesh& mesh) {
  const auto along = axis == 0 ? &Point::y : &Point::x;
  std::array<std::vector<double*>, 2> positions;
  for (const geometry::BoundaryEdge& edge : mesh.edges) {
    if (edge.boundary / 2 != axis) continue;
    for (const int end : {edge.from, edge.to}) {
      positions[edge.boundary % 2].push_back(&(mesh.vertices[end].*along));
    }
  }
  if (positions[0].size() != positions[1].size()) {
    throw SystemError("domain.bodies: gmsh did not mesh the periodic sides alike");
  }
  for (auto& side : positions) std::ranges::sort(side, {}, [](const double* at) { return *at; });
  for (std::size_t k = 0; k < positions[0].size(); ++k) *positions[1][k] = *positions[0][k];
}

// Triangles are well shaped only if those at a short piece are about as small as it is.
void follow_pieces(const geometry::Outline& outline, geometry::Sizes& sizes) {
  for (const auto& loop : outline) {
    for (const geometry::Piece& piece : loop) {
      double size = 1.5 * length(piece.to - piece.from);
      if (piece.centre) size = std::min(size, 0.4 * length(piece.from - *piece.centre));
      if (size < sizes.largest) sizes.limits.push_back({piece.from, piece.to, size});
    }
  }
}

// What is near one periodic side is as near to the other.
geometry::Sizes with_images(geometry::Sizes sizes, const geometry::Box& box,
                            std::array<bool, 2> periodic) {
  for (const int axis : {0, 1}) {
    if (!periodic[axis]) continue;
    const Point span = box.high - box.low, period = axis == 0 ? Point{span.x, 0} : Point{0, span.y};
    for (const geometry::SizeLimit& limit : std::vector(sizes.limits)) {
      sizes.limits.push_back({limit.from + period, limit.to + period, limit.size});
      sizes.limits.push_back({limit.from - period, limit.to - period, limit.size});
    }
  }
  return sizes;
}

}  // namespace

Mesh triangulate(const geometry::Box& box, const geometry::Outline& outline,
                 const geometry::Sizes& sizes, std::array<bool, 2> periodic) {
  geometry::Sizes wanted = sizes;
  follow_pieces(outline, wanted);
  // In a narrow gap an arc may bend through its triangle. Shorter edges there bend less.
  for (int attempt = 1;; ++attempt) {
    const std::string script =
        geo_script(box, outline, with_images(wanted, box, periodic), periodic);
    Mesh mesh = in_metres(run_gmsh(script), box);
    for (const int axis : {0, 1}) {
      if (periodic[axis]) align_opposite_sides(axis, mesh);
    }
    const std::vector<int> cramped = cramped_edges(mesh, 0.3);
    if (cramped.empty()) return mesh;
    for (const int e : cramped) {
      const Point from = mesh.vertices[mesh.edges[e].from], to = mesh.vertices[mesh.edges[e].to];
      wanted.limits.push_back({from, to, length(to - from) / 3});
      if (attempt < 10) continue;
      throw InputError(
          fmt::format("domain.bodies: the gap at {} is too narrow to mesh", shown(from)));
    }
  }
}

}  // namespace burnett::plane_io
