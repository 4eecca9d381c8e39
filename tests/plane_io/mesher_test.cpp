// Meshes from the gmsh program.
#include "plane_io/mesher.hpp"

#include <cstdlib>

#include "base/child_process.hpp"
#include "geometry/wall_layers.hpp"
#include "plane_io/samples.hpp"

namespace burnett::test {
namespace {

using geometry::Box;
using geometry::Mesh;
using geometry::Point;

// Sets a variable of the environment for as long as it lives.
class Variable {
 public:
  Variable(const char* name, const std::string& value) : name_(name) {
    if (const char* old = std::getenv(name)) old_ = old;
    ::setenv(name, value.c_str(), 1);
  }
  Variable(const Variable&) = delete;
  Variable& operator=(const Variable&) = delete;
  ~Variable() { old_ ? ::setenv(name_, old_->c_str(), 1) : ::unsetenv(name_); }

 private:
  const char* name_;
  std::optional<std::string> old_;
};

// In degrees.
double least_angle(const Mesh& mesh) {
  double least = 180;
  for (const geometry::Cell& cell : mesh.cells) {
    const auto at = [&](int k) { return mesh.vertices[cell.corners[k % 3]]; };
    for (int k = 0; k < 3; ++k) {
      const Point a = at(k + 1) - at(k), b = at(k + 2) - at(k);
      least = std::min(least, std::atan2(cross(a, b), dot(a, b)) * 180 / pi);
    }
  }
  return least;
}

Mesh meshed(const std::vector<geometry::Body>& bodies, std::array<bool, 2> periodic = {}) {
  const Box box{{0, 0}, {4, 2}};
  const geometry::Outline outline = outline_of(box, bodies);
  Mesh mesh = plane_io::triangulate(box, outline, {{{{0, 1}, {0, 1}, 0.02}}, 0.25, 0.5}, periodic);
  CHECK(area_of(mesh) == about(area_of(outline), 1e-4));
  return mesh;
}

TEST_CASE("a half cylinder gets its sizes, its curve and its layers") {
  constexpr double r = 2e-6;
  const Box box{{-5 * r, 0}, {5 * r, 5 * r}};
  const geometry::Outline outline = outline_of(box, {circle("cylinder", {0, 0}, r)});
  const geometry::Sizes sizes{{{{-r, 0}, {-r, 0}, r / 50}}, 0.2, r / 2};
  Mesh mesh = plane_io::triangulate(box, outline, sizes, {});
  const double area = area_of(mesh);
  CHECK(area == about((50 - pi / 2) * r * r, 1e-5));
  CHECK(least_angle(mesh) > 25);
  for (const geometry::BoundaryEdge& edge : mesh.edges) {
    const Point from = mesh.vertices[edge.from], to = mesh.vertices[edge.to];
    const Point middle = 0.5 * (from + to) + edge.bulge;
    const double wanted = std::min(r / 2, r / 50 + 0.2 * length(middle - Point{-r, 0}));
    CHECK(length(to - from) == about(wanted, 0.3));
    if (edge.boundary == 4) CHECK(length(middle) == about(r, 1e-9));
    if (edge.boundary == 3) CHECK(from.y == box.high.y);
  }

  const base::TemporaryFolder home, scratch;
  base::write_file(home.path() / ".gmsh-options", "Mesh.RecombineAll = 1;\n");
  const Variable options("GMSH_HOME", home.path()), temporary("TMPDIR", scratch.path());
  CHECK(plane_io::triangulate(box, outline, sizes, {}).vertices == mesh.vertices);
  CHECK(is_empty(scratch.path()));

  for (int layer = 0; layer < 5; ++layer) {
    mesh = add_wall_layer(mesh, {false, false, false, false, true}, 0.35);
    CHECK(area_of(mesh) == about(area));
  }
}

TEST_CASE("periodic sides get the same vertices") {
  const Mesh mesh = meshed({circle("a", {2, 0}, 0.5), circle("b", {2, 2}, 0.5)}, {true, true});
  CHECK(positions_on(mesh, 0) == positions_on(mesh, 1));
  CHECK(positions_on(mesh, 2) == positions_on(mesh, 3));
  CHECK(least_angle(mesh) > 25);
}

TEST_CASE("short pieces and narrow gaps get valid triangles") {
  std::vector<Point> points(500);
  for (int k = 0; k < 500; ++k) {
    points[k] = Point{2, 1} + 0.5 * Point{std::cos(pi * k / 250), std::sin(pi * k / 250)};
  }
  CHECK(least_angle(meshed({polygon("fine", points),
                            polygon("plate", {{3, 0}, {3.002, 0}, {3.002, 1}, {3, 1}})})) > 20);
  meshed({circle("near the floor", {2, 0.501}, 0.5), circle("near that", {2.8, 1.1025}, 0.5)});
}

TEST_CASE("a gmsh that is missing or fails is reported") {
  const base::TemporaryFolder programs, scratch;
  const Variable path("PATH", programs.path()), temporary("TMPDIR", scratch.path());
  const Variable rank("OMPI_COMM_WORLD_RANK", "3");
  const auto complaint = [] {
    try {
      meshed({});
    } catch (const SystemError& error) {
      return std::string(error.what());
    }
    return std::string();
  };
  CHECK(complaint().find("apt-get install gmsh") != std::string::npos);
  base::write_file(programs.path() / "gmsh",
                   "#!/bin/sh\necho \"rank [$OMPI_COMM_WORLD_RANK]\"; exit 1\n");
  permissions(programs.path() / "gmsh", std::filesystem::perms::owner_all);
  CHECK(complaint().ends_with("gmsh failed to mesh them: rank []"));
  CHECK(is_empty(scratch.path()));
}

}  // namespace
}  // namespace burnett::test
