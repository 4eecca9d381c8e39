// The vector kernels against their plain twins and against what any collision operator must do.
#include "collision/operator.hpp"

#include "collision/gaunt.hpp"
#include "collision/plain.hpp"
#include "support/near.hpp"
#include "support/velocity.hpp"
#include "velocity/moments.hpp"

using namespace burnett;

namespace {

constexpr collision::Settings fixed_tail{collision::Tail::spectral_radius, {}};
constexpr collision::Settings fitted_tail{collision::Tail::fitted, {1.0 / 3, 1e-4, 0.03, 2}};

// Of states laid end to end.
std::vector<double> collide(const velocity::Basis& basis, const std::vector<double>& g,
                            const collision::Settings& settings,
                            const table::CollisionTable& table = shipped_table()) {
  const collision::CollisionOperator collision(basis, table, settings);
  simd::AlignedVector workspace = collision.make_workspace();
  std::vector<double> rate(g.size());
  collision.apply(static_cast<int>(g.size()) / basis.stride(), g.data(), rate.data(), workspace);
  return rate;
}

}  // namespace

TEST_CASE("every target gives the plain operator's rate, wherever a point lies in a tile") {
  collision::Settings settings = fixed_tail;
  SUBCASE("a fixed tail") {}
  SUBCASE("the fitted tail") {
    settings = fitted_tail;
  }
  const table::CollisionTable table = shipped_table();
  std::mt19937 random(2);
  std::vector<velocity::BasisShape> shapes = small_shapes();
  for (const velocity::BasisShape& shape : small_shapes(2)) shapes.push_back(shape);
  shapes.push_back({velocity::BasisKind::burnett, physics::Symmetry::none, 2, 2});
  shapes.push_back({velocity::BasisKind::half_range, physics::Symmetry::nearly_axial, 7, 8});
  shapes.push_back({velocity::BasisKind::burnett, physics::Symmetry::axial, 24, 24});
  shapes.push_back({velocity::BasisKind::half_range, physics::Symmetry::axial, 17, 18});
  for (const velocity::BasisShape& shape : shapes) {
    const velocity::Basis basis(shape);
    const std::size_t stride = basis.stride();
    const std::vector<double> g = random_state(basis, random), other = random_state(basis, random);
    const std::vector<double> expected =
        collision::plain_collision(basis, table, settings, g.data());
    on_every_target([&] {
      INFO(simd::target_name(simd::current_target()), ", M0 = ", shape.M0, ", ",
           physics::symmetry_name(shape.symmetry));
      const std::vector<double> alone = collide(basis, g, settings);
      CHECK(largest_difference(alone, expected) <
            2e-13 * largest_magnitude(expected));  // long sums

      std::vector<double> many;
      for (int before = 1; before < 45; ++before) {
        many.insert(many.begin(), other.begin(), other.end());
        if (before == 1) many.insert(many.end(), g.begin(), g.end());
        if (before % 7 == 2) {
          CHECK(largest_difference(
                    std::span<const double>(collide(basis, many, settings)).last(stride), alone) ==
                0);
        }
      }
    });
  }
}

TEST_CASE("the factored contraction is the plain one where a coupling takes several panels") {
  const table::CollisionTable table = shipped_table();
  std::pair shape(13, physics::Symmetry::mirror);
  SUBCASE("with mirror symmetry") {}
  SUBCASE("with none") {
    shape = {10, physics::Symmetry::none};
  }
  SUBCASE("nearly axial") {
    shape = {14, physics::Symmetry::nearly_axial};
  }
  const collision::Contraction contraction(table, shape.first, shape.second);
  const std::size_t size = contraction.modes().size();
  std::vector<double> d(size), s(size);
  for (std::size_t a = 0; a < size; ++a) {
    d[a] = std::sin(a * a);
    s[a] = std::cos(3 * a);
  }
  const std::vector<double> expected =
      collision::plain_contraction(table, contraction.modes(), d, s);
  on_every_target([&] {
    const std::size_t width = collision::tile_points();
    simd::AlignedVector tile_d(size * width), tile_s(size * width), q(size * width),
        scratch(contraction.scratch_rows() * width);
    for (std::size_t a = 0; a < size; ++a) {
      tile_d[a * width] = d[a];
      tile_s[a * width] = s[a];
    }
    contraction.apply(tile_d.data(), tile_s.data(), q.data(), scratch.data());
    for (std::size_t a = 0; a < size; ++a) {
      CHECK_NEAR(q[a * width], expected[a], 1e-13 * largest_magnitude(expected));
    }
  });
}

TEST_CASE("collisions conserve mass, momentum and energy, and leave a Maxwellian alone") {
  collision::Settings settings = fixed_tail;
  SUBCASE("a fixed tail") {}
  SUBCASE("the fitted tail") {
    settings = fitted_tail;
  }
  std::mt19937 random(3);
  for (const velocity::BasisShape& shape : small_shapes(8)) {
    const velocity::Basis basis(shape);
    on_every_target([&] {
      const std::vector<double> rate = collide(basis, random_state(basis, random), settings);
      REQUIRE(largest_magnitude(rate) > 0.01);
      for (const double total : velocity::invariants(basis, rate.data()))
        CHECK_NEAR(total, 0, 5e-15);
      for (const physics::Maxwellian& state : {physics::Maxwellian{3, {0.8, -0.5, 0.6}, 0.2},
                                               physics::Maxwellian{0.5, {-0.4, 0.3, 0.2}, 1.5}}) {
        CHECK(largest_magnitude(
                  collide(basis, velocity::maxwellian_state(basis, allowed(state, shape.symmetry)),
                          settings)) < 1e-13);
      }
    });
  }
}

TEST_CASE(
    "for Maxwell molecules stress relaxes at the rate rho, and heat flux at two thirds of it") {
  const velocity::Basis basis({velocity::BasisKind::burnett, physics::Symmetry::none, 4, 8});
  std::mt19937 random(4);
  std::vector<double> g = random_state(basis, random);
  const std::vector<double> rate =
      collide(basis, g, fitted_tail, shipped_table(table::GasModel::inverse_power_law(5)));
  // With the invariants fixed both are linear in g, so a whole step gives their derivative.
  const velocity::Moments before = velocity::moments(basis, g.data());
  for (int j = 0; j < basis.unknowns(); ++j) g[j] += rate[j];
  const velocity::Moments after = velocity::moments(basis, g.data());
  for (int i = 0; i < 3; ++i) {
    CHECK_NEAR(after.stress[i] - before.stress[i], -before.state.rho * before.stress[i], 1e-13);
    CHECK_NEAR(after.heat_flux[i] - before.heat_flux[i],
               -2.0 / 3 * before.state.rho * before.heat_flux[i], 1e-13);
  }
}

TEST_CASE("the fitted tail decays as the top degrees do, within its bounds") {
  // For Maxwell molecules the heat flux decays alone, at the rate 2/3.
  const table::CollisionTable table = shipped_table(table::GasModel::inverse_power_law(5));
  const velocity::Basis basis({velocity::BasisKind::burnett, physics::Symmetry::axial, 3, 8});
  const velocity::Chain &chain = basis.chains().front(), &sideways = *basis.find_chain(1, 0);
  std::vector<double> g = velocity::maxwellian_state(basis, {1, {0, 0, 0}, 1});
  basis.add(g.data(), chain, 3, 0.01 * std::sqrt(6));  // with the next, c_x (c^2 - 5)
  basis.add(g.data(), sideways, 1, 0.02);
  basis.add(g.data(), chain, 6, 0.001);  // in the tail
  const double nominal = collision::tail_rate(table, 3, collision::Tail::fitted);
  REQUIRE(nominal > 1);
  on_every_target([&] {
    const auto rate = [&](double prior, double least, double most) {
      const collision::Settings settings{collision::Tail::fitted, {1.0 / 3, prior, least, most}};
      return -basis.coefficient(collide(basis, g, settings, table).data(), chain, 6) / 0.001;
    };
    CHECK_RELATIVE(rate(1e-14, 0.03, 2), 2.0 / 3, 1e-10);
    CHECK_RELATIVE(rate(1, 0.03, 2), (nominal + 2.0 / 3) / 2, 1e-10);
    CHECK_RELATIVE(rate(1e-14, 0.9, 2), 0.9 * nominal, 1e-10);
    CHECK_RELATIVE(rate(1e-14, 0.03, 0.1), 0.1 * nominal, 1e-10);
  });
}

TEST_CASE("the Legendre functions of the Gaunt coefficients are orthonormal") {
  const collision::Gaunt gaunt(40);
  CHECK_NEAR(gaunt.polar(40, 17, 40, 17, 0, 0), 1, 1e-13);
  CHECK_NEAR(gaunt.polar(40, 17, 38, 17, 0, 0), 0, 1e-13);
  CHECK_NEAR(gaunt.polar(2, 0, 2, 0, 2, 0), 2 * std::sqrt(5) / 7, 1e-14);
}

TEST_CASE("at the table's own degree the kernel reads the mapped pages") {
  const table::CollisionTable table = shipped_table();
  CHECK(table.mapped());
  CHECK(collision::Contraction(table, table.degree(), physics::Symmetry::axial).tensor() ==
        table.tensor().data());
}
