// The functions of space on which the second level works.
//
// A sweep by itself mends all that varies within a free path. So a cell needs the full degree only
// if it is thick, and thin cells share one constant. The size of the system then depends on the
// flow, and not on how fine the mesh is.
#pragma once

#include "plane/background.hpp"

namespace burnett::plane {

class CoarseSpace {
 public:
  // Those of one cell: [point][function].
  struct Functions {
    Eigen::MatrixXd values, slope_x, slope_y;
    std::array<Eigen::MatrixXd, 4> traces;  // with exact zeros

    int count() const { return static_cast<int>(values.cols()); }
  };

  CoarseSpace(const Grid& grid, const Background& background, const Tuning& tuning);

  int size() const { return size_; }
  int first(int cell) const { return first_[cell]; }
  const Functions& functions(int cell) const {
    return functions_[grid_.mesh().cells[cell].size() - 3][degree_[cell]];
  }

 private:
  const Grid& grid_;
  std::array<std::array<Functions, most_degree + 1>, 2> functions_;
  std::vector<int> first_, degree_;
  int size_ = 0;
};

}  // namespace burnett::plane
