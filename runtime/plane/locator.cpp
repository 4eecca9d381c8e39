#include "plane/locator.hpp"

#include <algorithm>
#include <numeric>

namespace burnett::plane {
namespace {

using geometry::Box;

constexpr Box no_box{{HUGE_VAL, HUGE_VAL}, {-HUGE_VAL, -HUGE_VAL}};

Box joined(const Box& a, const Box& b) {
  return {{std::min(a.low.x, b.low.x), std::min(a.low.y, b.low.y)},
          {std::max(a.high.x, b.high.x), std::max(a.high.y, b.high.y)}};
}

double distance_to(const Box& box, Point place) {
  return length(Point{std::max({box.low.x - place.x, place.x - box.high.x, 0.0}),
                      std::max({box.low.y - place.y, place.y - box.high.y, 0.0})});
}

// A parabola lies within the triangle of its ends and twice its bulge.
Box box_of(const CellShape& shape) {
  Box box = no_box;
  for (int k = 0; k < shape.sides; ++k) {
    const Point corner = shape.corners[k];
    const Point apex = 0.5 * (corner + shape.corners[(k + 1) % shape.sides]) + 2 * shape.bulges[k];
    box = joined(joined(box, {corner, corner}), {apex, apex});
  }
  return box;
}

}  // namespace

Locator::Locator(const Grid& grid) : grid_(grid), cells_(grid.cells()), boxes_(grid.cells()) {
  own_boxes_.reserve(grid.cells());
  for (int cell = 0; cell < grid.cells(); ++cell) own_boxes_.push_back(box_of(grid.shape(cell)));
  std::iota(cells_.begin(), cells_.end(), 0);
  build(0, grid.cells());
}

void Locator::build(int first, int end) {
  if (first == end) return;
  const int middle = std::midpoint(first, end);
  Box& box = boxes_[middle] = no_box;
  for (int i = first; i < end; ++i) box = joined(box, own_boxes_[cells_[i]]);
  const Point extent = box.high - box.low, axis = extent.x > extent.y ? Point{1, 0} : Point{0, 1};
  std::ranges::nth_element(&cells_[first], &cells_[middle], cells_.data() + end, {}, [&](int cell) {
    return dot(axis, own_boxes_[cell].low + own_boxes_[cell].high);
  });
  build(first, middle);
  build(middle + 1, end);
}

Location Locator::locate_in(int cell, Point place) const {
  const CellShape shape = grid_.shape(cell);
  const Element& element = grid_.element(cell);
  const Point reference = element.clamped(shape.reference_of(place));
  return {cell, reference, length(shape.at(reference) - place)};
}

// Visits the cells within `reach`, which the visitor may shorten, the nearer half first.
template <class Visit>
void Locator::search(int first, int end, Point place, const double& reach, Visit& visit) const {
  const auto distance = [&](int from, int to) {
    return from == to ? HUGE_VAL : distance_to(boxes_[std::midpoint(from, to)], place);
  };
  if (first == end || distance(first, end) > reach) return;
  const int middle = std::midpoint(first, end);
  const bool low_first = distance(first, middle) <= distance(middle + 1, end);
  if (low_first) search(first, middle, place, reach, visit);
  search(middle + 1, end, place, reach, visit);
  if (!low_first) search(first, middle, place, reach, visit);
  if (distance_to(own_boxes_[cells_[middle]], place) <= reach)
    visit(locate_in(cells_[middle], place));
}

Location Locator::find(Point place) const {
  Location best;
  const auto keep_nearest = [&](const Location& found) {
    if (found.distance < best.distance) best = found;
  };
  search(0, grid_.cells(), place, best.distance, keep_nearest);
  return best;
}

std::vector<Location> Locator::find_all(Point place) const {
  const Location best = find(place);
  const double reach = best.distance + 1e-9 * grid_.shape(best.cell).diameter();
  std::vector<Location> all;
  const auto keep = [&](const Location& found) {
    if (found.distance <= reach) all.push_back(found);
  };
  search(0, grid_.cells(), place, reach, keep);
  return all;
}

}  // namespace burnett::plane
