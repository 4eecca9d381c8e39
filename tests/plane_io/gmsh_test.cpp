// Gmsh files as they are saved, and the meshes that are refused.
#include <fmt/format.h>

#include "base/child_process.hpp"
#include "plane_io/gmsh_file.hpp"
#include "plane_io/samples.hpp"

namespace burnett::test {
namespace {

using plane_io::read_gmsh;

constexpr std::array ring_files = {"ring22.msh", "ring22_binary.msh", "ring41.msh",
                                   "ring41_binary.msh"};

// What gmsh saves of the ring, with more commands at the end of its script.
std::string saved_ring(const std::string& commands, const char* dimension = "-2") {
  const base::TemporaryFolder folder;
  const auto script = folder.path() / "ring.geo";
  base::write_file(script,
                   planar_sample("ring.geo") + "Mesh.ElementOrder = 2;\n" + commands + "\n");
  const base::ChildOutcome outcome = base::run_child(
      {"env", "OMPI_MCA_ess_singleton_isolated=1", "OMPI_MCA_pml=ob1", "OMPI_MCA_btl=self",
       "GMSH_HOME=" + folder.path().string(), "gmsh", dimension, script.string()});
  REQUIRE_MESSAGE(outcome.succeeded, outcome.said);
  return contents(folder.path() / "ring.msh");
}

void check_ring(const std::string& bytes) {
  const plane_io::NamedMesh ring = read_gmsh(bytes, 10);
  CHECK(ring.mesh.cells.size() == 12);
  CHECK(ring.mesh.vertices.size() == 15);
  CHECK(ring.names == std::vector<std::string>{"Inner <rotor> & co", "stator", "7"});
  CHECK(ring.inside == std::vector<std::string>{"seam"});
  CHECK(area_of(ring.mesh) == about(75 * pi, 1e-4));  // straight edges would miss by 2.5%
  for (const geometry::BoundaryEdge& edge : ring.mesh.edges) {
    CHECK((edge.bulge == geometry::Point{}) == (edge.boundary == 2));
  }
}

// Nodes are "x y z", and elements "type physical nodes...", with the nodes counted from 1.
std::string small_mesh(const std::vector<std::string>& nodes,
                       const std::vector<std::string>& elements) {
  std::string text =
      fmt::format("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n{}\n", nodes.size());
  for (std::size_t n = 0; n < nodes.size(); ++n) text += fmt::format("{} {}\n", n + 1, nodes[n]);
  text += fmt::format("$EndNodes\n$Elements\n{}\n", elements.size());
  for (const std::string& element : elements) {
    text += fmt::format("1 {} 1{}\n", element.substr(0, element.find(' ')),
                        element.substr(element.find(' ')));
  }
  return text + "$EndElements\n";
}

// The unit square's corners and named sides, and more.
std::string square_with(const std::vector<std::string>& more_nodes,
                        std::vector<std::string> elements) {
  std::vector<std::string> nodes = {"0 0 0", "1 0 0", "1 1 0", "0 1 0"};
  nodes.insert(nodes.end(), more_nodes.begin(), more_nodes.end());
  elements.insert(elements.end(), {"1 1 1 2", "1 1 2 3", "1 1 3 4", "1 1 4 1"});
  return small_mesh(nodes, elements);
}

void mesh_refused(const std::string& bytes, const std::vector<std::string>& parts) {
  check_refused([&] { read_gmsh(bytes); }, parts);
}

TEST_CASE("every format gives the same ring") {
  for (const char* name : ring_files) check_ring(planar_sample(name));
  for (const char* name : {"ring22.msh", "ring41.msh"}) {
    const std::string text = planar_sample(name);
    check_ring("\xEF\xBB\xBF" + replaced(text, "\n", "\r\n"));
    check_ring(replaced(text, "\n", " \r\r"));
    check_ring(text.substr(0, text.size() - 1));
    check_ring(replaced(text, "$Nodes\n", "$Comments\n$Nodes 1\n$EndComments\n$Nodes\n"));
  }
}

TEST_CASE("gmsh's options do not change the ring") {
  for (const char* commands :
       {"Mesh.SaveAll = 1; Mesh.SaveParametric = 1; Mesh.SecondOrderIncomplete = 1;",
        "Mesh.MshFileVersion = 2.2; Mesh.SaveParametric = 1; Mesh.Binary = 1;",
        "Translate {0, 0, 3} { Point{1:7}; } Mesh.FirstNodeTag = 1000; Mesh.Binary = 1;",
        "Mesh.NbPartitions = 3; Mesh.PartitionCreateGhostCells = 1;"}) {
    INFO(commands);
    check_ring(saved_ring(commands));
  }
}

TEST_CASE("tags may be sparse, and one name may have several") {
  const plane_io::NamedMesh read = read_gmsh(R"($MeshFormat
2 0 8
$EndMeshFormat
$PhysicalNames
2
1 5 "Wall"
1 6 "wall"
$EndPhysicalNames
$Nodes
4
900 0 0 0
7 0 1 0
55 9 9 9
30 +1. 0 0
$EndNodes
$Elements
4
1 2 0 900 7 30
2 1 2 5 1 900 7
3 1 2 6 1 7 30
4 1 4 6 1 1 2 900 30
$EndElements
)");
  CHECK(area_of(read.mesh) == 0.5);
  CHECK(read.names == std::vector<std::string>{"Wall"});
}

TEST_CASE("a plate without thickness has a boundary on each face") {
  const std::string cracked =
      small_mesh({"0 0 0", "1 0 0", "1 1 0", "0 1 0", "0.5 0.5 0", "0 0 0"},
                 {"2 1 1 2 5", "2 1 2 3 5", "2 1 3 4 5", "2 1 4 6 5", "1 1 1 2", "1 1 2 3",
                  "1 1 3 4", "1 1 4 6", "1 2 1 5", "1 3 6 5"});
  CHECK(area_of(read_gmsh(cracked).mesh) == 1);
}

TEST_CASE("faulty meshes are named") {
  mesh_refused(square_with({}, {}), {"no triangles", "Physical Surface"});
  mesh_refused(square_with({"0 0 1"}, {"4 1 1 2 3 5"}), {"3D mesh"});
  mesh_refused(square_with({"0 0 1"}, {"2 1 1 2 5"}), {"not planar", "from 0 to 1"});
  mesh_refused(square_with({}, {"21 1 1 2 3"}), {"order over 2"});
  mesh_refused(square_with({}, {"2 1 1 2 9"}), {"line 13", "node 9"});
  mesh_refused(square_with({"nan 0 0"}, {}), {"line 10", "coordinate"});
  mesh_refused(square_with({}, {"3 1 1 2 4 3"}), {"(0.5, 0.5) is tangled"});
  mesh_refused(square_with({"2 0 0"}, {"2 1 1 2 5"}), {"(1, 0) is degenerate"});
  mesh_refused(square_with({"0.2 0.2 0"}, {"3 1 1 2 5 4"}), {"(0.3, 0.3) is not convex"});
  mesh_refused(square_with({"1.5 0.5 0"}, {"2 1 1 2 5", "2 1 2 3 5", "2 1 3 4 5", "2 1 4 1 5"}),
               {"tangled", "(1, 0) to (1.5, 0.5)"});
  mesh_refused(square_with({"2 0 0"}, {"2 1 1 2 3", "2 1 1 3 4", "2 1 1 5 3"}),
               {"three or more cells", "(0, 0) to (1, 1)"});
  mesh_refused(square_with({"0.5 0.5 0", "2 0.5 0", "2 2 0"}, {"3 1 1 2 3 4", "2 1 5 6 7"}),
               {"overlap"});
  mesh_refused(square_with({}, {"2 1 1 2 3"}), {"unnamed at 1 of its 3 edges", "(1, 1) to (0, 0)"});
  mesh_refused(square_with({}, {"3 1 1 2 3 4", "1 2 1 2"}),
               {"two physical curves, \"1\" and \"2\""});
  mesh_refused(square_with({"0 0 0", "1 1 0"}, {"2 1 1 2 3", "2 1 5 6 4"}), {"duplicate nodes"});
  mesh_refused(
      square_with({"0.5 0.5 0", "2 0.25 0", "1 0.25 0", "1 0.75 0"}, {"2 1 1 2 3", "2 1 6 7 8"}),
      {"middle of another cell's side"});
  mesh_refused(square_with({"2 0 0", "3 0 0", "3 1 0"},
                           {"3 1 1 2 3 4", "2 1 5 6 7", "1 1 5 6", "1 1 6 7", "1 1 7 5"}),
               {"several parts", "(0.5, 0.5)"});
  mesh_refused(square_with({"0.5 1.1 0"}, {"3 1 1 2 3 4", "8 1 1 2 5"}),
               {"tangled", "curved side"});
  mesh_refused(saved_ring("Mesh.MshFileVersion = 2.2; Mesh.SaveAll = 1;"), {"Mesh.SaveAll"});
}

TEST_CASE("faulty files are named") {
  const std::string text = planar_sample("ring41.msh"), square = square_with({}, {"3 1 1 2 3 4"});
  mesh_refused("", {"not a Gmsh mesh"});
  mesh_refused(planar_sample("ring.geo"), {"not a Gmsh mesh", "gmsh -2"});
  mesh_refused(replaced(text, "4.1 0 8", "4 0 8"), {"version is \"4\"", "4.1 or 2.2"});
  mesh_refused(replaced(text, "4.1 0 8", "4.1 1 8"), {"binary data are damaged"});
  mesh_refused(replaced(square, "$Nodes\n4", "$Nodes\n99999999999"), {"too many", "limit"});
  mesh_refused(replaced(square, "$Nodes\n4", "$Nodes\n3"), {"more than its count"});
  mesh_refused(replaced(square, "$Nodes\n4", "$Nodes\n5"), {"less than its count"});
  mesh_refused(replaced(square, "\n2 1 0 0", "\n1 1 0 0"), {"two nodes have the tag 1"});
  for (const char* name : ring_files) {
    const std::string bytes = planar_sample(name);
    for (auto kept = bytes.find("$Elements") + 10; kept + 1 < bytes.size(); kept += 7) {
      mesh_refused(bytes.substr(0, kept), {"cut short"});
    }
  }
}

TEST_CASE("damaged meshes") {
  for (const char* name : ring_files) check_mutations(fuzz::gmsh_file, planar_sample(name), 1000);
}

}  // namespace
}  // namespace burnett::test
