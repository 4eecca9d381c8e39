// The small dense kernels, against Eigen.
#include "numerics/dense.hpp"

#include <Eigen/Core>

#include "support/near.hpp"
#include "support/velocity.hpp"

using namespace burnett;

TEST_CASE("products of every length agree with Eigen's, and touch nothing beside their result") {
  on_every_target([] {
    for (int rows = 1; rows <= 50; ++rows) {
      const Eigen::MatrixXd a = Eigen::MatrixXd::Random(rows + 2, 5),
                            b = Eigen::MatrixXd::Random(5, 3);
      Eigen::MatrixXd found = Eigen::MatrixXd::Random(rows + 9, 3), expected = found;
      numerics::add_product(a.topRows(rows), b, found.middleRows(1, rows));
      expected.middleRows(1, rows) += a.topRows(rows).lazyProduct(b);
      CHECK((found - expected).norm() < 1e-14);

      Eigen::MatrixXd inner(5, 3);
      numerics::transposed_product(a.topRows(rows), found.topRows(rows), inner);
      CHECK((inner - a.topRows(rows).transpose().lazyProduct(found.topRows(rows))).norm() < 1e-13);
    }
  });
}

TEST_CASE("LU factors solve a system that needs pivoting") {
  on_every_target([] {
    for (const int size : {2, 3, 8, 9, 23, 52}) {
      Eigen::MatrixXd a = Eigen::MatrixXd::Random(size, size);
      a.diagonal().setZero();
      const Eigen::MatrixXd b = Eigen::MatrixXd::Random(size, 2);
      Eigen::MatrixXd x = b;
      numerics::LuFactors(a).solve(x);
      CHECK((a.lazyProduct(x) - b).norm() < 1e-14 * a.norm() * x.norm());
    }
  });
}
