#include "plane_io/geo_script.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "burnett/error.hpp"
#include "geometry/pieces.hpp"
#include "plane_io/problem.hpp"

namespace burnett::plane_io {
namespace {

using geometry::Point;

// Sizes come from the view alone. The names are those that every Gmsh 4 knows.
constexpr std::string_view geo_options = R"(Geometry.AutoCoherence = 0;
Geometry.Tolerance = 1e-10;
Mesh.Algorithm = 6;
Mesh.CharacteristicLengthExtendFromBoundary = 0;
Mesh.CharacteristicLengthFromPoints = 0;
Mesh.LcIntegrationPrecision = 1e-4;
)";

Point in_units(const geometry::Box& box, Point place) {
  return (1 / extent(box)) * (place - box.low);
}

// Piece n is the curve n, and starts at the point n. The centres of arcs come after those points.
std::string geo_curves(const geometry::Box& box, const geometry::Outline& outline) {
  std::string points, curves;
  const auto add_point = [&](std::size_t number, Point place) {
    const Point scaled = in_units(box, place);
    points += fmt::format("Point({}) = {{{}, {}, 0}};\n", number, scaled.x, scaled.y);
  };
  std::size_t centre = 0, number = 0, loops = 0;
  for (const auto& loop : outline) centre += loop.size();
  for (const auto& loop : outline) {
    const std::size_t first = number + 1, last = number + loop.size();
    for (const geometry::Piece& piece : loop) {
      add_point(++number, piece.from);
      const std::size_t next = number == last ? first : number + 1;
      if (piece.centre) add_point(++centre, *piece.centre);
      curves += piece.centre
                    ? fmt::format("Circle({0}) = {{{0}, {1}, {2}}};\n", number, centre, next)
                    : fmt::format("Line({0}) = {{{0}, {1}}};\n", number, next);
    }
    curves += fmt::format("Curve Loop({}) = {{{}:{}}};\n", ++loops, first, last);
  }
  if (centre > number) curves += "Mesh.ElementOrder = 2;\n";
  return fmt::format("{}{}Plane Surface(1) = {{1:{}}};\n", points, curves, loops);
}

std::string geo_groups(const geometry::Outline& outline, std::array<bool, 2> periodic) {
  std::map<int, std::vector<int>> curves;
  std::vector<Point> middles(1);
  for (const auto& loop : outline) {
    for (const geometry::Piece& piece : loop) {
      curves[piece.boundary].push_back(static_cast<int>(middles.size()));
      middles.push_back(0.5 * (piece.from + piece.to));
    }
  }
  std::string text = "Physical Surface(1) = {1};\n";
  for (const auto& [boundary, own] : curves) {
    text += fmt::format("Physical Curve({}) = {{{}}};\n", boundary + 1, fmt::join(own, ", "));
  }
  for (const int axis : {0, 1}) {
    if (!periodic[axis]) continue;
    const auto position = [&](int curve) {
      return axis == 0 ? middles[curve].y : middles[curve].x;
    };
    std::vector<int>&low = curves[2 * axis], &high = curves[2 * axis + 1];
    std::ranges::sort(low, {}, position);
    std::ranges::sort(high, {}, position);
    for (std::size_t k = 0; k < std::min(low.size(), high.size()); ++k) {
      text += fmt::format("Periodic Curve {{{}}} = {{-{}}};\n", high[k], low[k]);
    }
  }
  return text;
}

std::string geo_view(const geometry::Box& box, const geometry::Sizes& sizes) {
  // With a margin, no place on the box can fall outside the view by rounding.
  const auto patches = sample_sizes(sizes, widened(box, 100 * tolerance_in(box)));
  if (patches.size() > most_cells) {
    throw InputError(fmt::format("domain: the mesh would have over {} cells", most_cells));
  }
  std::string text = "View \"sizes\" {\n";
  for (const geometry::SizePatch& patch : patches) {
    const Point low = in_units(box, patch.square.low), high = in_units(box, patch.square.high);
    std::array<double, 4> values = patch.sizes;
    for (double& value : values) value /= extent(box);
    text += fmt::format("SQ({0},{1},0,{2},{1},0,{2},{3},0,{0},{3},0){{{4:.5g}}};\n", low.x, low.y,
                        high.x, high.y, fmt::join(values, ","));
  }
  return text + "};\nBackground Mesh View[0];\n";
}

}  // namespace

std::string geo_script(const geometry::Box& box, const geometry::Outline& outline,
                       const geometry::Sizes& sizes, std::array<bool, 2> periodic) {
  return std::string(geo_options) + geo_curves(box, outline) + geo_groups(outline, periodic) +
         geo_view(box, sizes);
}

}  // namespace burnett::plane_io
