#include <doctest/doctest.h>

#include <cmath>

#include "plane/sparse_system.hpp"
#include "support/near.hpp"
#include "support/velocity.hpp"

namespace burnett::plane {
namespace {

// Two grids that do not meet, coupled one way across their diagonals. The large entries of a block
// lie off its diagonal, so it needs exchanges.
BlockMatrix two_grids(int side, int block) {
  std::vector<int> groups;
  for (int first = 0; first <= 2 * side * side; first += 2) groups.push_back(first);
  BlockMatrix matrix(groups, block);
  std::vector<double> values(block * block);
  double seed = 0;
  for (int j = 0; j < matrix.size(); ++j) {
    for (const int step : {0, 1, -1, side, -side, side + 1}) {
      const int i = j + step;
      if (i < 0 || i / (side * side) != j / (side * side)) continue;
      for (double& value : values) value = std::sin(std::pow(++seed, 2));
      for (int k = 0; step == 0 && k < block; ++k) values[k * block + (k + 1) % block] = 6 * block;
      matrix.add(i, j, 1, values.data());
    }
  }
  return matrix;
}

std::vector<double> times(const BlockMatrix& matrix, const std::vector<double>& x) {
  const int block = matrix.block();
  std::vector<double> y(x.size());
  for (int j = 0; j < matrix.size(); ++j) {
    for (const BlockMatrix::Entry& entry : matrix.column(j)) {
      for (int k = 0; k < block * block; ++k)
        y[entry.row * block + k % block] += matrix.values(entry)[k] * x[j * block + k / block];
    }
  }
  return y;
}

TEST_CASE("the factors undo the matrix, with the same bits on any number of threads") {
  for (const auto [side, block] : {std::array{1, 9}, {12, 9}, {5, 13}, {20, 2}}) {
    const BlockMatrix matrix = two_grids(side, block);
    std::vector<double> x(matrix.size() * block);
    for (std::size_t i = 0; i < x.size(); ++i) x[i] = std::cos(1.0 * i);
    on_every_target([&] {
      std::vector<double> alone = times(matrix, x), shared = alone;
      factor(matrix, 1)->solve(alone);
      factor(matrix, 3)->solve(shared);
      CHECK(shared == alone);
      for (std::size_t i = 0; i < x.size(); ++i) alone[i] -= x[i];
      CHECK_NEAR(largest_magnitude(alone), 0, 1e-13);  // the matrix is well conditioned
    });
  }
}

TEST_CASE("a singular matrix has no factors") {
  BlockMatrix matrix({0, 1, 2}, 2);
  const std::array<double, 4> identity = {1, 0, 0, 1};
  for (int k = 0; k < 4; ++k) matrix.add(k / 2, k % 2, 1, identity.data());
  CHECK(factor(matrix, 1) == nullptr);
}

}  // namespace
}  // namespace burnett::plane
