#include "slab/mesh.hpp"

#include <cmath>

namespace burnett::slab {
namespace {

// The integral of the density of cells, whose uniform part keeps the largest of them in check.
double cells_up_to(double x, double length, const std::vector<Focus>& foci) {
  double sum = 2 * x / length;
  for (const Focus& focus : foci) {
    const double distance = x - focus.position;
    sum += std::copysign(std::log1p(std::abs(distance) / focus.width), distance);
  }
  return sum;
}

}  // namespace

double graded_length(double a, double b, const std::vector<Focus>& foci) {
  return cells_up_to(b, b - a, foci) - cells_up_to(a, b - a, foci);
}

std::vector<double> mesh_faces(double a, double b, int cells, const std::vector<Focus>& foci) {
  const double start = cells_up_to(a, b - a, foci), total = graded_length(a, b, foci);
  std::vector<double> faces;
  for (int i = 0; i <= cells; ++i) {
    const double share = static_cast<double>(i) / cells;
    if (foci.empty() || i == 0 || i == cells) {
      faces.push_back(std::lerp(a, b, share));
      continue;
    }
    double low = faces.back(), high = b;
    for (int halving = 0; halving < 60; ++halving) {
      const double middle = (low + high) / 2;
      (cells_up_to(middle, b - a, foci) - start < share * total ? low : high) = middle;
    }
    faces.push_back(high);
  }
  return faces;
}

}  // namespace burnett::slab
