// `verify` finds a table that is wrong although its hash is right.
#include "verify.hpp"

#include "table/image.hpp"
#include "tables.hpp"

namespace burnett::test {
namespace {

// The numbers of a good table, to be spoilt and sealed again.
struct Forgery {
  double& entry(int l, int n, int l1, int n1, int l2, int n2) {
    return tensor[table::TensorLayout(metadata.degree).position(l, n, l1, n1, l2, n2).value()];
  }

  // The names of the checks that fail.
  std::string verdict() const {
    const std::string image = table::write_image(metadata, {radii, chains, tensor});
    std::string failures;
    for (const coefgen::Check& check :
         coefgen::verify_table(table::CollisionTable::from_bytes(image))) {
      if (!check.passed()) failures += check.name + "; ";
    }
    return failures;
  }
  bool fails(std::string_view check) const { return verdict().find(check) != std::string::npos; }

  static std::vector<double> copy(std::span<const double> s) { return {s.begin(), s.end()}; }

  std::string bytes = coefgen::generate_image({argon, 9});
  table::Image good = table::read_image(bytes);
  table::TableMetadata metadata = good.metadata;
  std::vector<double> radii = copy(good.sections.spectral_radii);
  std::vector<double> chains = copy(good.sections.chain_matrices);
  std::vector<double> tensor = copy(good.sections.tensor);
};

}  // namespace

TEST_CASE_FIXTURE(Forgery, "each check finds its own kind of fault") {
  constexpr double slip = 1e-10;
  SUBCASE("none") {
    CHECK(verdict().empty());
  }
  SUBCASE("one entry of the highest degree") {
    tensor.back() += slip;
    CHECK(verdict() == "all entries, recomputed by the circular route; ");
  }
  SUBCASE("an entry that a Maxwellian feels") {
    entry(2, 0, 1, 0, 1, 0) += slip;
    CHECK(fails("equilibrium"));
    CHECK(fails("Cartesian"));
  }
  SUBCASE("an asymmetry") {
    entry(2, 0, 0, 0, 2, 1) += slip;
    CHECK(fails("symmetry"));
  }
  SUBCASE("a growing mode") {
    entry(4, 0, 0, 0, 4, 0) *= -1;
    CHECK(fails("largest eigenvalue"));
  }
  SUBCASE("a spectral radius") {
    radii[3] += slip;
    CHECK(verdict() == "stored spectral radii; ");
  }
  SUBCASE("a chain matrix") {
    chains.back() *= -1;
    CHECK(verdict() == "chain matrices, recomputed; ");
  }
  SUBCASE("the viscosity") {
    metadata.true_viscosity_ratio += slip;
    CHECK(verdict() == "stored viscosity constants; ");
  }
  SUBCASE("the label of another gas") {
    metadata.model.alpha = 1.41;
    CHECK(fails("all entries"));
  }
}

}  // namespace burnett::test
