// Sizes, graded boxes and wall layers.
#include <random>
#include <utility>

#include "geometry/box_mesh.hpp"
#include "geometry/measures.hpp"
#include "geometry/pieces.hpp"
#include "geometry/sizes.hpp"
#include "geometry/wall_layers.hpp"

namespace burnett::test {
namespace {

using namespace geometry;

Mesh as_triangles(Mesh mesh) {
  for (const Cell& cell : std::exchange(mesh.cells, {})) {
    const std::array<int, 4>& c = cell.corners;
    mesh.cells.push_back({{c[0], c[1], c[2], -1}});
    mesh.cells.push_back({{c[0], c[2], c[3], -1}});
  }
  return mesh;
}

Mesh unit_square() {
  const std::vector<double> axis = {0, 0.25, 0.5, 0.75, 1};
  return as_triangles(box_mesh(axis, axis));
}

double lowest_above_floor(const Mesh& mesh) {
  double lowest = 1;
  for (const Point vertex : mesh.vertices) {
    if (vertex.y > 0) lowest = std::min(lowest, vertex.y);
  }
  return lowest;
}

TEST_CASE("patches cover the box with the least of the limits") {
  Sizes sizes{{{{1, 1}, {1, 1}, 1e-4}}, 0.25, 0.3};
  for (int k = 0; k < 200; ++k) {
    sizes.limits.push_back({{0.01 * k, 0.2}, {0.01 * k + 0.01, 0.2}, 0.01 + 1e-4 * k});
  }
  const Box box{{0, 0}, {5, 1.5}};
  double covered = 0, error = 0, least_ratio = HUGE_VAL, most_ratio = 0;
  for (const SizePatch& patch : sample_sizes(sizes, box)) {
    const Point low = patch.square.low, high = patch.square.high;
    covered += (std::min(high.x, box.high.x) - low.x) * (std::min(high.y, box.high.y) - low.y);
    const std::array<Point, 4> corners = {low, {high.x, low.y}, high, {low.x, high.y}};
    for (int k = 0; k < 4; ++k) {
      double exact = sizes.largest;
      for (const SizeLimit& limit : sizes.limits) {
        exact = std::min(exact, limit.size + sizes.growth * distance_to_segment(
                                                                corners[k], limit.from, limit.to));
      }
      error = std::max(error, std::abs(patch.sizes[k] - exact));
      least_ratio = std::min(least_ratio, (high.x - low.x) / exact);
      most_ratio = std::max(most_ratio, (high.x - low.x) / exact);
    }
  }
  CHECK(covered == about(7.5));
  CHECK(error == 0);
  CHECK(least_ratio > 0.4);
  CHECK(most_ratio <= 1.5);
}

TEST_CASE("a graded axis keeps its limits, its ratio and its symmetry") {
  const std::vector<AxisLimit> limits = {{-1, -1, 1e-4}, {1, 1, 1e-4}, {-0.1, 0.1, 0.02}};
  const std::vector<double> x = graded_axis(-1, 1, limits, 1.3, 0.1);
  CHECK(x.front() == -1);
  CHECK(x.size() < 95);
  for (std::size_t i = 1; i < x.size(); ++i) {
    const double size = x[i] - x[i - 1];
    CHECK(std::abs(x[i] + x[x.size() - 1 - i]) < 1e-14);
    CHECK(size <= 0.1);
    for (const AxisLimit& limit : limits) {
      if (x[i] >= limit.from && x[i - 1] <= limit.to) CHECK(size <= limit.size);
    }
    if (i > 1) CHECK(std::abs(std::log(size / (x[i - 1] - x[i - 2]))) < std::log(1.301));
  }
  CHECK(graded_axis(0, 1, {}, 1.2, 0.1).size() == 11);
  CHECK(graded_axis(0, 1, {}, 1.2, 5).size() == 2);
}

TEST_CASE("a box mesh numbers its sides") {
  const Mesh mesh = box_mesh({0, 1, 3}, {-1, 0, 0.5, 1});
  CHECK(area_of(mesh) == 6);
  const std::array<Point, 4> outward = {{{-1, 0}, {1, 0}, {0, -1}, {0, 1}}};
  for (const BoundaryEdge& edge : mesh.edges) {
    CHECK(unit(right_of(mesh.vertices[edge.to] - mesh.vertices[edge.from])) ==
          outward[edge.boundary]);
  }
}

TEST_CASE("a cell folds when its side leaves a corner outside it") {
  // The parabola leaves its ends at the slope 4 h, and the other sides at the slope 1.
  const auto triangle = [](double h) {
    return CellShape{3, {{{0, 0}, {1, 0}, {0.5, 0.5}}}, {{{0, h}}}};
  };
  CHECK(soundness(triangle(0)) == 1);
  CHECK(soundness(triangle(0.125)) == about(0.5));
  CHECK(soundness(triangle(0.26)) < 0);
  CHECK(soundness({4, {{{0, 0}, {1, 0}, {1, 0.1}, {0, 0.1}}}, {{{0, 0.06}}}}) == about(0.4));
}

TEST_CASE("each layer is thinner by its share") {
  Mesh mesh = unit_square();
  for (const double height : {0.1, 0.04, 0.016}) {
    mesh = add_wall_layer(mesh, {false, false, true, false}, 0.4);
    CHECK(area_of(mesh) == about(1));
    CHECK(lowest_above_floor(mesh) == about(height));
  }
  CHECK(mesh.cells.size() == 32 + 3 * 8);
}

TEST_CASE("layers keep curved edges, valid cells and periodic sides") {
  std::mt19937 random(1);
  for (int trial = 0; trial < 200; ++trial) {
    Mesh mesh = unit_square();
    for (BoundaryEdge& edge : mesh.edges) {
      if (edge.boundary >= 2) edge.bulge = {0, 1e-3 * (static_cast<int>(random() % 61) - 30)};
    }
    const double area = area_of(mesh);
    const bool periodic = trial % 2 == 0;
    for (int layer = 0; layer < 6; ++layer) {
      const auto toss = [&] { return random() % 2 == 0; };
      mesh = add_wall_layer(mesh, {!periodic && toss(), !periodic && toss(), toss(), toss()}, 0.3);
      CHECK(area_of(mesh) == about(area));
      if (periodic) CHECK(positions_on(mesh, 0) == positions_on(mesh, 1));
    }
  }
}

}  // namespace
}  // namespace burnett::test
