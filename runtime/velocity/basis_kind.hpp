#pragma once

namespace burnett::velocity {

// burnett: the paper's polynomials up to a degree M. half_range: separate polynomials for c_x > 0
// and c_x < 0, which can jump at c_x = 0 as a distribution does at a wall.
enum class BasisKind { burnett, half_range };

}  // namespace burnett::velocity
