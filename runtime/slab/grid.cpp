#include "slab/grid.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "numerics/gauss.hpp"
#include "numerics/lagrange.hpp"

namespace burnett::slab {

Element::Element(int degree) : points(degree + 1) {
  numerics::GaussRule rule = numerics::gauss_legendre(points);
  nodes = std::move(rule.nodes);
  weights = std::move(rule.weights);
  for (int side = 0; side < 2; ++side) {
    trace[side] = numerics::lagrange_weights(nodes, side);
    for (int i = 0; i < points; ++i) lift[side].push_back(trace[side][i] / weights[i]);
  }
  for (int i = 0; i < points; ++i) {
    for (int j = 0; j < points; ++j) {
      volume.push_back(weights[j] * numerics::lagrange_slope(nodes, i, j) / weights[i]);
    }
  }
}

Grid::Grid(std::vector<double> faces, Scheme scheme, int degree)
    : faces_(std::move(faces)), scheme_(scheme), element_(scheme == Scheme::dg ? degree : 0) {
  for (int cell = 0; cell < cells(); ++cell) {
    for (int i = 0; i < element_.points; ++i) {
      x_.push_back(faces_[cell] + width(cell) * element_.nodes[i]);
      weights_.push_back(width(cell) * element_.weights[i]);
    }
  }
}

double Grid::courant_length() const {
  double least = length();
  for (int cell = 0; cell < cells(); ++cell) least = std::min(least, width(cell));
  return least * numerics::lobatto_gap(element_.points - 1);
}

Grid::Stencil Grid::through(int first, int count, double x) const {
  return {first, numerics::lagrange_weights(std::span(x_).subspan(first, count), x)};
}

Grid::Stencil Grid::around(int count, double x) const {
  count = std::min(count, points());
  const int next = static_cast<int>(std::ranges::upper_bound(x_, x) - x_.begin());
  return through(std::clamp(next - count / 2, 0, points() - count), count, x);
}

Grid::Stencil Grid::interpolation(double x) const {
  x = std::clamp(x, faces_.front(), faces_.back());
  const int size = element_.points;
  if (size == 1) {
    const bool centred = points() >= 6 && x >= x_[2] && x <= x_[points() - 3];
    if (scheme_ != Scheme::weno5) return around(2, x);
    return around(centred ? 6 : 4, x);
  }
  const auto above = std::upper_bound(faces_.begin() + 1, faces_.end() - 1, x);
  const int cell = static_cast<int>(above - faces_.begin()) - 1;
  const int face = x - faces_[cell] < width(cell) / 2 ? cell : cell + 1;
  const bool on_face = std::abs(x - faces_[face]) < 1e-9 * width(cell);
  if (!on_face || face == 0 || face == cells()) return through(cell * size, size, x);

  Stencil both{(face - 1) * size, {}};
  for (const int side : {1, 0}) {
    for (const double weight : element_.trace[side]) both.weights.push_back(weight / 2);
  }
  return both;
}

Grid::Stencil Grid::linear_interpolation(double x) const {
  return around(2, std::clamp(x, x_.front(), x_.back()));
}

}  // namespace burnett::slab
