#include "plane_output/checkpoint.hpp"

#include <algorithm>
#include <map>

#include "io/limits.hpp"
#include "io/sealed_bytes.hpp"

namespace burnett::plane_output {
namespace {

constexpr std::string_view magic = "BURNPLAN";
// The second is for mixtures, and adds the count of their species.
constexpr std::uint64_t first_version = 1, mixture_version = 2;

void put_mesh(io::ByteWriter& writer, const geometry::Mesh& mesh) {
  std::vector<std::array<int, 3>> edges;
  std::vector<geometry::Point> bulges;
  for (const geometry::BoundaryEdge& edge : mesh.edges) {
    edges.push_back({edge.from, edge.to, edge.boundary});
    bulges.push_back(edge.bulge);
  }
  writer.put_list(mesh.vertices);
  writer.put_list(mesh.cells);
  writer.put_list(edges);
  writer.put_list(bulges);
}

geometry::Mesh get_mesh(io::ByteReader& reader) {
  geometry::Mesh mesh;
  std::vector<std::array<int, 3>> edges;
  std::vector<geometry::Point> bulges;
  reader.get_list(mesh.vertices);
  reader.get_list(mesh.cells);
  reader.get_list(edges);
  reader.get_list(bulges);
  if (edges.size() != bulges.size()) io::senseless("its boundary is incomplete");
  for (std::size_t e = 0; e < edges.size(); ++e)
    mesh.edges.push_back({edges[e][0], edges[e][1], edges[e][2], bulges[e]});
  return mesh;
}

// A hash proves that a file is undamaged, not that it is sane. Each side of a cell must be met by
// just one other, or by an edge of the boundary.
void check_mesh(const geometry::Mesh& mesh) {
  std::vector<std::array<int, 2>> sides, reversed;
  for (const geometry::Cell& cell : mesh.cells) {
    for (int k = 0; k < cell.size(); ++k)
      sides.push_back({cell.corners[k], cell.corners[(k + 1) % cell.size()]});
  }
  for (const geometry::BoundaryEdge& edge : mesh.edges) sides.push_back({edge.to, edge.from});
  reversed.reserve(sides.size());
  for (const auto& [from, to] : sides) {
    if (from < 0 || from >= std::ssize(mesh.vertices) || from == to)
      io::senseless("a cell has an impossible corner");
    reversed.push_back({to, from});
  }
  std::ranges::sort(sides);
  std::ranges::sort(reversed);
  if (mesh.edges.empty() || sides != reversed || std::ranges::adjacent_find(sides) != sides.end())
    io::senseless("its cells do not fit together");
}

}  // namespace

Checkpoint make_checkpoint(std::string origin, std::int64_t sweeps,
                           std::shared_ptr<const geometry::Mesh> mesh,
                           const plane::Solution& solution) {
  const int rows = solution.moments.view().rows;
  Checkpoint checkpoint{std::move(origin),
                        sweeps,
                        std::move(mesh),
                        solution.modes.degree(),
                        solution.modes.has_odd_chains(),
                        rows / solution.modes.size(),
                        {},
                        solution.edges};
  checkpoint.moments.reserve(solution.moments.size());
  for (int p = 0; p < solution.grid->size(); ++p) {
    for (int a = 0; a < rows; ++a) checkpoint.moments.push_back(solution.moments.at(p)[a]);
  }
  return checkpoint;
}

plane::Solution solution_of(const Checkpoint& checkpoint, const plane::Setup& setup) {
  const polar::Modes modes(checkpoint.M0, checkpoint.odd_chains);
  const int points = setup.grid->size(), rows = setup.count() * modes.size();
  if (checkpoint.species != setup.count()) io::senseless("its species are not those of its case");
  if (checkpoint.moments.size() != std::size_t{1} * points * rows)
    io::senseless("its moments do not fit its mesh");
  plane::Solution solution{setup.grid,       modes, {polar::tiles_for(points), rows},
                           checkpoint.edges, {},    {}};
  const double* moment = checkpoint.moments.data();
  for (int p = 0; p < points; ++p) {
    for (int a = 0; a < rows; ++a) solution.moments.at(p)[a] = *moment++;
  }
  return solution;
}

std::string encode_checkpoint(const Checkpoint& checkpoint) {
  io::ByteWriter writer(magic,
                        sizeof(double) * (checkpoint.moments.size() + checkpoint.edges.size()) +
                            100 * checkpoint.mesh->cells.size() + checkpoint.origin.size());
  writer.put(checkpoint.species == 1 ? first_version : mixture_version);
  writer.put(checkpoint.sweeps);
  writer.put(std::int64_t{checkpoint.M0});
  writer.put(std::int64_t{checkpoint.odd_chains ? 1 : 0});
  if (checkpoint.species != 1) writer.put(std::int64_t{checkpoint.species});
  put_mesh(writer, *checkpoint.mesh);
  writer.put_list(checkpoint.moments);
  writer.put_list(checkpoint.edges);
  writer.put_list(checkpoint.origin);
  return writer.seal();
}

Checkpoint decode_checkpoint(std::string_view bytes) {
  io::ByteReader reader = io::open_checkpoint(bytes, magic, mixture_version);
  Checkpoint checkpoint{};
  std::int64_t M0 = 0, odd_chains = 0, species = 1;
  reader.get(checkpoint.sweeps);
  reader.get(M0);
  reader.get(odd_chains);
  if (reader.version() >= mixture_version) reader.get(species);
  if (species < 1 || species > std::int64_t{io::limits::species})
    io::senseless("its count of species is impossible");
  checkpoint.species = static_cast<int>(species);
  if (checkpoint.sweeps < 0 || checkpoint.sweeps > std::int64_t{1} << 60 || M0 < 3 ||
      M0 > table::max_table_degree) {
    io::senseless("its count of sweeps or its degree is impossible");
  }
  checkpoint.M0 = static_cast<int>(M0);
  checkpoint.odd_chains = odd_chains != 0;
  checkpoint.mesh = std::make_shared<geometry::Mesh>(get_mesh(reader));
  reader.get_list(checkpoint.moments);
  reader.get_list(checkpoint.edges);
  reader.get_list(checkpoint.origin);
  if (!reader.at_end()) io::senseless("there are bytes after its end");
  check_mesh(*checkpoint.mesh);
  if (!io::all_finite(checkpoint.moments) || !io::all_finite(checkpoint.edges))
    io::senseless("it holds values that are not finite");
  return checkpoint;
}

std::string encode_mesh(const geometry::Mesh& mesh) {
  io::ByteWriter writer("", 0);
  put_mesh(writer, mesh);
  return writer.seal();
}

geometry::Mesh decode_mesh(std::string_view bytes) {
  io::ByteReader reader(bytes);
  return get_mesh(reader);
}

}  // namespace burnett::plane_output
