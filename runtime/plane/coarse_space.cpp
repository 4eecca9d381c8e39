#include "plane/coarse_space.hpp"

#include <map>

namespace burnett::plane {
namespace {

CoarseSpace::Functions functions_on(const Element& element, int degree) {
  CoarseSpace::Functions functions;
  functions.values = element.nodal_functions(degree);
  // The function that vanishes on every side is a poor pivot, unless the others come before it.
  if (functions.count() == 9) functions.values.col(4).swap(functions.values.col(8));
  functions.slope_x = element.slope_x.transpose() * functions.values;
  functions.slope_y = element.slope_y.transpose() * functions.values;
  for (int side = 0; side < element.sides(); ++side) {
    const Eigen::ArrayXXd trace = element.traces[side] * functions.values;
    functions.traces[side] = (trace.abs() < 1e-12).select(0, trace);
  }
  return functions;
}

}  // namespace

// Thin cells are binned in squares whose side is a power of two.
CoarseSpace::CoarseSpace(const Grid& grid, const Background& background, const Tuning& tuning)
    : grid_(grid), first_(grid.cells()), degree_(grid.cells()) {
  for (int sides = 3; sides <= 4; ++sides) {
    for (int degree = 0; degree <= grid.degree(); ++degree)
      functions_[sides - 3][degree] = functions_on(Element::of(sides, grid.degree()), degree);
  }
  std::map<std::array<double, 3>, int> bins;
  for (int cell = 0; cell < grid.cells(); ++cell) {
    const double thickness = background.thickness(cell);
    int& degree = degree_[cell];
    while (degree < grid.degree() && thickness > tuning.thickness[degree]) ++degree;
    first_[cell] = size_;
    if (degree == 0) {
      const CellShape shape = grid.shape(cell);
      const double wanted =
          std::min(shape.diameter() * tuning.thickness[0] / thickness, tuning.flow_length / 4);
      const double side = std::exp2(std::floor(std::log2(wanted)));
      const Point place = (1 / side) * shape.at({0.4, 0.4});
      const auto bin = bins.try_emplace({side, std::floor(place.x), std::floor(place.y)}, size_);
      first_[cell] = bin.first->second;
      if (!bin.second) continue;
    }
    size_ += functions(cell).count();
  }
}

}  // namespace burnett::plane
