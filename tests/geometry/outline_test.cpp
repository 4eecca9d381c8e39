// Outlines against the areas of their regions, and the bodies that are refused.
#include <random>

#include "geometry/measures.hpp"
#include "geometry/piece_index.hpp"
#include "io/helpers.hpp"

namespace burnett::test {
namespace {

using namespace geometry;

const Box tank{{0, 0}, {4, 2}};

double gas_area(const std::vector<Body>& bodies) {
  return area_of(outline_of(tank, bodies));
}

double length_on(const Outline& outline, int boundary) {
  double sum = 0;
  for (const Piece& piece : outline.front()) {
    if (piece.boundary == boundary) sum += length(piece.to - piece.from);
  }
  return sum;
}

Body block(std::string name, Point low, Point high) {
  return polygon(std::move(name), {low, {high.x, low.y}, high, {low.x, high.y}});
}

TEST_CASE("circles leave the area that they should") {
  CHECK(gas_area({}) == 8);
  CHECK(gas_area({circle("whole", {1, 1}, 0.5)}) == about(8 - pi / 4));
  CHECK(gas_area({circle("half", {2, 0}, 1)}) == about(8 - pi / 2));
  CHECK(gas_area({circle("cap", {2, -0.5}, 1)}) == about(8 - pi / 3 + std::sqrt(0.75) / 2));
  CHECK(gas_area({circle("most", {2, 0.5}, 1)}) == about(8 - 2 * pi / 3 - std::sqrt(0.75) / 2));
  CHECK(gas_area({circle("a", {0, 0}, 0.5), circle("b", {4, 0}, 0.5), circle("c", {4, 2}, 0.5),
                  circle("d", {0, 2}, 0.5)}) == about(8 - pi / 4));
  CHECK(gas_area({circle("through corners", {-1, 1}, std::sqrt(2))}) == about(9 - pi / 2));
}

TEST_CASE("polygons may cross, share or cover the sides") {
  CHECK(gas_area({block("free", {1, 0.5}, {2, 1.5})}) == 7);
  CHECK(gas_area({block("step", {1, 0}, {2, 1})}) == 7);
  CHECK(gas_area({block("corner", {0, 0}, {1, 1})}) == 7);
  CHECK(gas_area({block("nearly on the floor", {1, 1e-12}, {2, 1})}) == 7);
  CHECK(gas_area({block("low", {-1, -1}, {5, 0.5}), block("high", {0, 1.5}, {4, 2})}) == 4);
  CHECK(gas_area({polygon("half", {{0, 0}, {4, 0}, {4, 2}})}) == 4);
  CHECK(gas_area({polygon("repeats", {{1, 1}, {1, 1}, {1, 1.5}, {2, 1}, {2, 1}, {1, 1}})}) == 7.75);
  CHECK(gas_area({polygon("open", {{1, 0}, {2, 1}, {5, 1}}, false)}) == 5.5);
  CHECK(gas_area({polygon("notch", {{1, -1}, {1, 1}, {2, 0}, {3, 1}, {3, -1}})}) == 7);

  const Outline covered = outline_of(tank, {block("end", {3, -1}, {5, 3})});
  const std::vector<double> lengths = {2, 0, 3, 3, 2};
  for (int boundary = 0; boundary < 5; ++boundary) {
    CHECK(length_on(covered, boundary) == lengths[boundary]);
  }
}

TEST_CASE("points along a flat face are dropped") {
  const Body wedge = polygon("wedge", {{1, 1}, {1.1, 1}, {1.7, 1}, {2, 1}, {1.5, 1.25}, {1, 1.5}});
  CHECK(outline_of(tank, {wedge}).at(1).size() == 3);
}

TEST_CASE("a face that is flush with a side belongs to the body") {
  const Outline outline =
      outline_of(tank, {polygon("plate and ramp", {{1, 0}, {3, 0}, {4, 1}, {4, -1}, {1, -1}})});
  CHECK(area_of(outline) == 7.5);
  CHECK(length_on(outline, 2) == 1);
  CHECK(length_on(outline, 4) == about(2 + std::sqrt(2)));
}

TEST_CASE("the outline winds once around the gas and not around a body") {
  std::mt19937 random(1);
  const auto draw = [&](int count) { return static_cast<double>(random() % count) / 8; };
  int accepted = 0, wrong = 0;
  // On a lattice, so that corners, tangents and ties come often.
  for (int trial = 0; trial < 3000; ++trial) {
    const Circle disc{{draw(41) - 0.5, draw(25) - 0.5}, draw(10) + 0.125};
    std::vector<Point> corners(3);
    for (Point& corner : corners) corner = {draw(11) * 4 - 0.5, draw(7) * 4 - 0.5};
    Outline outline;
    try {
      outline = outline_of(tank, {{"disc", disc}, polygon("triangle", corners)});
    } catch (const InputError&) {
      continue;
    }
    ++accepted;
    CHECK(area_of(outline) > 0);
    const PieceIndex index(outline);
    for (int probe = 0; probe < 100; ++probe) {
      const Point place{draw(31) + 0.125, draw(15) + 0.125};
      if (index.touches(place, 1e-9)) continue;
      int left = 0, right = 0;
      for (int k = 0; k < 3; ++k) {
        const double side = cross(corners[(k + 1) % 3] - corners[k], place - corners[k]);
        left += side > 0;
        right += side < 0;
      }
      const bool solid = left == 3 || right == 3 || length(place - disc.centre) < disc.radius;
      wrong += index.winding(place) != (solid ? 0 : 1);
    }
  }
  CHECK(accepted > 300);
  CHECK(wrong == 0);
}

TEST_CASE("a polygon may have very many points, and a box any size") {
  constexpr int count = 100'000;
  for (const double unit : {1e-9, 1e6}) {
    std::vector<Point> points(count);
    for (int k = 0; k < count; ++k) {
      points[k] = unit * Point{2 + std::cos(2 * pi * k / count), std::sin(2 * pi * k / count)};
    }
    CHECK(area_of(outline_of({{0, 0}, unit * tank.high}, {polygon("fine", points)})) ==
          about((8 - pi / 2) * unit * unit, 1e-8));
  }
}

TEST_CASE("faulty bodies are named") {
  const auto refused = [](const std::vector<Body>& bodies, const std::vector<std::string>& parts) {
    check_refused([&] { outline_of(tank, bodies); }, parts);
  };
  const Body disc = circle("disc", {2, 1}, 0.5);
  refused({polygon("bow", {{1, 0.5}, {2, 1.5}, {2, 0.5}, {1, 1.5}})},
          {"bow", "itself at (1.5, 1)"});
  refused({polygon("spike", {{1, 1}, {3, 1}, {2, 1}, {2, 1.5}})}, {"spike", "itself at (2, 1)"});
  refused({polygon("flat", {{1, 1}, {2, 1}, {3, 1}})}, {"flat", "no area"});
  refused({polygon("dot", {{1, 1}, {1, 1}, {1, 1}})}, {"dot", "no area"});
  refused({polygon("loose", {{1, 0}, {2, 1}}, false)}, {"loose end at (2, 1)"});
  refused({polygon("tip", {{2, 0}, {3, 1}, {1, 1}})}, {"tip", "single point (2, 0)"});
  refused({circle("ball", {2, 0.5}, 0.5)}, {"ball", "tangent to the bottom side at (2, 0)"});
  refused({circle("speck", {2, 1}, 1e-9)}, {"speck", "too small"});
  for (const Body& body : {circle("away", {9, 9}, 1), circle("under", {2, -1}, 1),
                           circle("all", {2, 1}, 9), block("flush", {1, -1}, {2, 0})}) {
    refused({body}, {body.name, "no surface inside the box"});
  }
  refused({disc, circle("twin", {2.5, 1}, 0.5)}, {"\"disc\" overlaps or touches \"twin\""});
  refused({disc, circle("kiss", {2.6, 1.45}, 0.25)}, {"kiss", "at (2.4, 1.3)"});
  refused({disc, block("slab", {2.3, 0.2}, {3, 1.8})}, {"overlaps or touches \"slab\""});
  refused({circle("core", {2, 1}, 0.1), disc}, {"\"core\" lies inside \"disc\""});
  const Body hill = circle("hill", {2, 0}, 1);
  refused({hill, circle("cave", {2, 0.5}, 0.1)}, {"\"cave\" lies inside \"hill\""});
  refused({hill, circle("cave", {2, 0}, 0.1)}, {"\"cave\" lies inside \"hill\""});
  refused({block("dam", {1, -1}, {2, 3})}, {"dam", "separate parts"});
}

}  // namespace
}  // namespace burnett::test
