#include "geometry/sizes.hpp"

#include <algorithm>

#include "geometry/pieces.hpp"

namespace burnett::geometry {
namespace {

// A quadtree, each of whose squares hands down only the limits that can be the least in it.
class SizeSampler {
 public:
  SizeSampler(const Sizes& sizes, const Box& box) : sizes_(sizes), box_(box) {}

  std::vector<SizePatch> sample() {
    const Point span = box_.high - box_.low;
    const double side = std::max(span.x, span.y);
    std::vector<const SizeLimit*> all;
    all.reserve(sizes_.limits.size());
    for (const SizeLimit& limit : sizes_.limits) all.push_back(&limit);
    const Point far = box_.low + Point{side, side};
    divide(joined(box_, {far, far}), all);
    return std::move(patches_);
  }

 private:
  using Limits = std::vector<const SizeLimit*>;

  double allowed(const SizeLimit& limit, Point place) const {
    return limit.size + sizes_.growth * distance_to_segment(place, limit.from, limit.to);
  }

  double size_at(Point place, const Limits& limits) const {
    double size = sizes_.largest;
    for (const SizeLimit* limit : limits) size = std::min(size, allowed(*limit, place));
    return size;
  }

  void divide(const Box& square, const Limits& candidates) {
    const Point low = square.low, high = square.high, centre = 0.5 * (low + high);
    if (low.x >= box_.high.x || low.y >= box_.high.y) return;
    // No limit's size differs by more than this from that at the centre.
    const double change = sizes_.growth * length(high - centre);
    const double at_centre = size_at(centre, candidates);
    const double most = std::min(sizes_.largest, at_centre + change);
    Limits limits;
    double least = sizes_.largest;
    for (const SizeLimit* limit : candidates) {
      const double own_least = std::max(limit->size, allowed(*limit, centre) - change);
      if (own_least > most) continue;
      limits.push_back(limit);
      least = std::min(least, own_least);
    }

    const std::array<Point, 4> corners = {low, {high.x, low.y}, high, {low.x, high.y}};
    if (high.x - low.x > std::max(1.5 * least, tolerance_in(box_))) {
      for (const Point corner : corners) divide(joined({corner, corner}, {centre, centre}), limits);
      return;
    }
    SizePatch& patch = patches_.emplace_back(SizePatch{square, {}});
    for (int k = 0; k < 4; ++k) patch.sizes[k] = size_at(corners[k], limits);
  }

  const Sizes& sizes_;
  Box box_;
  std::vector<SizePatch> patches_;
};

}  // namespace

std::vector<SizePatch> sample_sizes(const Sizes& sizes, const Box& box) {
  return SizeSampler(sizes, box).sample();
}

}  // namespace burnett::geometry
