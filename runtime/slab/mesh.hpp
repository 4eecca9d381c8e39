// Where the cell faces lie.
#pragma once

#include <vector>

namespace burnett::slab {

// Cells grow in proportion to width + their distance from `position`.
struct Focus {
  double position, width;
};

// The number of cells that makes neighbours differ in size by a factor of about e.
double graded_length(double a, double b, const std::vector<Focus>& foci);

// cells + 1 faces from a to b; uniform if there is no focus. They sample one smooth map, so that
// doubling the cells halves each of them.
std::vector<double> mesh_faces(double a, double b, int cells, const std::vector<Focus>& foci);

}  // namespace burnett::slab
