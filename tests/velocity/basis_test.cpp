// Quadrature, the chain basis, Maxwellians and moments, against closed forms.
#include <numbers>
#include <numeric>

#include "numerics/gauss.hpp"
#include "support/near.hpp"
#include "support/velocity.hpp"
#include "velocity/local_functions.hpp"
#include "velocity/moments.hpp"

using namespace burnett;

namespace {

double moment(const numerics::GaussRule& rule, int power) {
  double sum = 0;
  for (std::size_t j = 0; j < rule.nodes.size(); ++j) {
    sum += rule.weights[j] * std::pow(rule.nodes[j], power);
  }
  return sum;
}

// The integral of c^k times the normal density over c > 0.
double half_moment(int k) {
  return std::pow(2, k / 2.0 - 1) * std::tgamma((k + 1) / 2.0) / std::sqrt(std::numbers::pi);
}

}  // namespace

TEST_CASE("n Gauss nodes integrate every power below 2n") {
  // A node's rounding is raised to the power, so the tolerance grows with it.
  for (const int n : {1, 2, 7, 26, 60}) {
    const numerics::GaussRule half = numerics::gauss_half_range(n),
                              whole = numerics::gauss_hermite(n),
                              unit = numerics::gauss_legendre(n);
    for (int k = 0; k < 2 * n; ++k) {
      const double tolerance = 1e-15 * (k + 4);
      CHECK_RELATIVE(moment(half, k), half_moment(k), tolerance);
      CHECK_RELATIVE(moment(unit, k), 1.0 / (k + 1), tolerance);
      if (k % 2 == 0) CHECK_RELATIVE(moment(whole, k), 2 * half_moment(k), tolerance);
    }
  }
  CHECK_RELATIVE(numerics::lobatto_gap(3), (1 - 1 / std::sqrt(5)) / 2, 1e-15);
}

TEST_CASE("the Hermite rows are orthonormal at the nodes, up to the largest bases") {
  for (const velocity::BasisShape& shape :
       {velocity::BasisShape{velocity::BasisKind::burnett, physics::Symmetry::axial, 2, 200},
        velocity::BasisShape{velocity::BasisKind::half_range, physics::Symmetry::axial, 40, 41},
        velocity::BasisShape{velocity::BasisKind::half_range, physics::Symmetry::axial, 40, 150}}) {
    const velocity::Basis basis(shape);
    const velocity::NodeSet& set = basis.node_sets().front();
    double worst = 0;
    for (int i = 0; i < set.rows; ++i) {
      for (int k = 0; k <= i; ++k) {
        const double product =
            std::inner_product(set.hermite(i), set.hermite(i) + set.size(), set.hermite(k), 0.0);
        worst = std::max(worst, std::abs(product - (i == k ? 1 : 0)));
      }
    }
    CHECK(worst < 3e-14);  // sums of some hundred rounded terms
  }
}

TEST_CASE("the unknowns grow linearly with M, and with M0 = M are the paper's") {
  CHECK(velocity::count_unknowns(
            {velocity::BasisKind::burnett, physics::Symmetry::axial, 10, 40}) == 216);
  CHECK(
      velocity::Basis({velocity::BasisKind::burnett, physics::Symmetry::none, 20, 20}).unknowns() ==
      21 * 22 * 23 / 6);
}

TEST_CASE("two Maxwellians have the stress and heat flux of the closed form") {
  for (const velocity::BasisShape& shape : small_shapes()) {
    const velocity::Basis basis(shape);
    const physics::Maxwellian parts[] = {allowed({0.7, {0.4, -0.3, 0.5}, 0.8}, shape.symmetry),
                                         allowed({0.5, {-0.2, 0.6, 0.1}, 1.2}, shape.symmetry)};
    std::vector<double> g(basis.stride());
    for (const physics::Maxwellian& part : parts)
      velocity::add_maxwellian(basis, part, 1, g.data());
    const velocity::Moments found = velocity::moments(basis, g.data());

    CHECK_NEAR(found.state.rho, 1.2, 1e-14);
    for (int i = 0; i < 3; ++i) {
      CHECK_NEAR(found.state.u[i], (0.7 * parts[0].u[i] + 0.5 * parts[1].u[i]) / 1.2, 1e-14);
      double stress = 0, heat = 0;
      for (const physics::Maxwellian& part : parts) {
        std::array<double, 3> w{};
        for (int k = 0; k < 3; ++k) w[k] = part.u[k] - found.state.u[k];
        const double square = std::inner_product(w.begin(), w.end(), w.begin(), 0.0);
        stress += part.rho * (w[0] * w[i] - (i == 0 ? square / 3 : 0));
        heat += part.rho * w[i] * (5 * part.theta + square) / 2;
      }
      CHECK_NEAR(found.stress[i], stress, 1e-14);
      // Half-range nodes get the third moment by quadrature.
      CHECK_NEAR(found.heat_flux[i], heat,
                 shape.kind == velocity::BasisKind::burnett ? 1e-14 : 1e-10);
    }
  }
}

TEST_CASE("the marginal of a Maxwellian is the normal density") {
  for (const velocity::BasisKind kind :
       {velocity::BasisKind::burnett, velocity::BasisKind::half_range}) {
    const velocity::Basis basis({kind, physics::Symmetry::axial, 4, 30});
    const std::vector<double> g = velocity::maxwellian_state(basis, {2, {0.5, 0, 0}, 0.8});
    for (const double c : {-3.0, -0.01, 0.7, 2.2}) {
      const double exact =
          2 * std::exp(-(c - 0.5) * (c - 0.5) / 1.6) / std::sqrt(1.6 * std::numbers::pi);
      CHECK_NEAR(velocity::marginal(basis, g.data(), c), exact,
                 1e-9);  // the coefficients fall like 0.2^(i/2)
    }
  }
}

TEST_CASE("the local functions of degree 1 and 2 are derivatives of the Maxwellian") {
  const velocity::Basis basis({velocity::BasisKind::half_range, physics::Symmetry::none, 6, 24});
  const physics::Maxwellian state{1, {0.3, -0.5, 0.4}, 0.7};
  const std::vector<velocity::ChainFunction> functions = velocity::chain_functions(basis, 2);
  const auto local = [&](int p, int m, bool sine, int i) {
    std::vector<double> amounts, g(basis.stride());
    for (const velocity::ChainFunction& f : functions) {
      amounts.push_back(&basis.chains()[f.chain] == basis.find_chain(p, m, sine) && f.i == i ? 1
                                                                                             : 0);
    }
    velocity::LocalFunctions(basis, 2, state).add(amounts.data(), g.data());
    return g;
  };
  // theta d^2 M / du_a du_b, or sqrt(theta) dM / du_a if b < 0, by central differences.
  const auto derivative = [&](int a, int b) {
    const double h = 1e-4, scale = std::sqrt(state.theta) / (2 * h);
    std::vector<double> g(basis.stride());
    for (const int first : {-1, 1}) {
      for (const int second : {-1, 1}) {
        physics::Maxwellian moved = state;
        moved.u[a] += first * h;
        if (b >= 0) moved.u[b] += second * h;
        velocity::add_maxwellian(basis, moved, first * scale * (b >= 0 ? second * scale : 0.5),
                                 g.data());
      }
    }
    return g;
  };
  const double differences = 1e-7;  // h^2, and round-off over h^2
  CHECK(largest_difference(local(0, 0, false, 1), derivative(0, -1)) < differences);
  CHECK(largest_difference(local(0, 1, false, 0), derivative(1, -1)) < differences);
  CHECK(largest_difference(local(0, 1, true, 1), derivative(0, 2)) < differences);
  CHECK(largest_difference(local(0, 2, true, 0), derivative(1, 2)) < differences);
}
