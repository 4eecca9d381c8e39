// Carrying a state to another basis is the orthogonal projection.
#include "velocity/transfer.hpp"

#include <numeric>

#include "support/near.hpp"
#include "support/velocity.hpp"

using namespace burnett;

namespace {

std::vector<double> carried(const velocity::Basis& from, const velocity::Basis& to,
                            const std::vector<double>& g) {
  std::vector<double> out(to.stride());
  velocity::Transfer(from, to).add(g.data(), out.data());
  return out;
}

double inner(const std::vector<double>& a, const std::vector<double>& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

}  // namespace

TEST_CASE("a state goes into a larger basis exactly, and into a smaller one as its best fit") {
  std::mt19937 random(5);
  for (const velocity::BasisShape& shape : small_shapes()) {
    const velocity::Basis small(shape),
        large({shape.kind, physics::Symmetry::none, shape.M0 + 2, shape.resolution + 3});
    const std::vector<double> g = random_state(small, random), up = carried(small, large, g);
    CHECK_RELATIVE(inner(up, up), inner(g, g), 1e-12);
    for (const velocity::Chain& chain : small.chains()) {
      const velocity::Chain& same = *large.find_chain(chain.p, chain.m, chain.sine);
      for (int i = 0; i < chain.count_up_to(shape.M0); ++i) {
        CHECK_NEAR(large.coefficient(up.data(), same, i), small.coefficient(g.data(), chain, i),
                   1e-12);
      }
    }
    CHECK(largest_difference(carried(large, small, up), g) < 1e-12);

    // What the smaller basis leaves out is orthogonal to all that it holds.
    const std::vector<double> fine = random_state(large, random);
    CHECK_NEAR(inner(carried(large, small, fine), g), inner(fine, up), 1e-12);
  }
}

TEST_CASE("a transfer adds to what is there") {
  std::mt19937 random(6);
  const velocity::Basis basis(small_shapes().back());
  const std::vector<double> g = random_state(basis, random);
  std::vector<double> sum = g;
  velocity::Transfer(basis, basis).add(g.data(), sum.data());
  for (int j = 0; j < basis.stride(); ++j) CHECK_NEAR(sum[j], 2 * g[j], 1e-14);
}

TEST_CASE("nothing is carried between the two kinds of basis") {
  std::mt19937 random(7);
  const velocity::Basis whole(small_shapes()[0]), split(small_shapes()[1]);
  CHECK(largest_magnitude(carried(whole, split, random_state(whole, random))) == 0);
}
