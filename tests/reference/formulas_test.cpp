// Each formula of the literal algorithm, against the integral that it stands for. The tolerances
// are round-off: the coefficients are of order 1, and the quadratures are exact.
#include <Eigen/Geometry>

#include "reference/boundary.hpp"
#include "reference/collisions.hpp"
#include "reference/problems.hpp"
#include "reference/quadrature.hpp"
#include "support/near.hpp"

namespace paper {
namespace {

const Maxwellian warm{0.7, {0.3, -0.4, 0.5}, 1.2};
const Maxwellian cool{0.5, {-0.6, 0.2, 0.1}, 0.7};

// Calls visit(weight, c) at the points of a rule for the Maxwellian that is exact to degree 17.
template <class Visit>
void integrate(const Maxwellian& state, const Visit& visit) {
  const Rule rule = gauss_hermite(9);
  for (int point = 0; point < 9 * 9 * 9; ++point) {
    const Eigen::Array3i at(point % 9, point / 9 % 9, point / 81);
    visit(state.rho * rule.weights(at).prod(),
          state.u + std::sqrt(state.theta) * rule.nodes(at).matrix());
  }
}

Coefficients two_beams(const Basis& basis, const Eigen::Matrix3d& turn) {
  Coefficients sum = Coefficients::Zero(basis.size()), part(basis.size());
  for (const Maxwellian& beam : {warm, cool}) {
    expand(basis, {beam.rho, turn * beam.u, beam.theta}, part);
    sum += part;
  }
  return sum;
}

TEST_CASE("there are as many coefficients as in the paper's tables") {
  CHECK(Basis(20).size() == 1771);
  CHECK(Basis(40).size() == 12341);
}

TEST_CASE("the polynomials are orthonormal, and the streaming matrix multiplies by v_x") {
  const Basis basis(6);
  Eigen::MatrixXcd gram = -Eigen::MatrixXcd::Identity(basis.size(), basis.size());
  Eigen::MatrixXcd streaming = -Eigen::MatrixXd(streaming_matrix(basis, 0.25)).cast<Complex>();
  integrate({1, {0, 0, 0}, 1}, [&](double weight, const Eigen::Vector3d& c) {
    const Coefficients p = polynomials(basis, c);
    const Eigen::MatrixXcd product = weight * p.conjugate() * p.transpose();
    gram += product;
    streaming += (0.25 + c.x()) * product;
  });
  CHECK_NEAR(gram.cwiseAbs().maxCoeff(), 0, 1e-13);
  CHECK_NEAR(streaming.cwiseAbs().maxCoeff(), 0, 1e-13);
}

TEST_CASE("Theorem 1 gives the moments of a Maxwellian") {
  const Basis basis(12);
  Coefficients f(basis.size());
  expand(basis, warm, f);
  integrate(warm, [&](double weight, const Eigen::Vector3d& c) {
    f -= weight * polynomials(basis, c).conjugate();
  });
  CHECK_NEAR(f.cwiseAbs().maxCoeff(), 0, 1e-13);
}

TEST_CASE("temperature, stress and heat flux are the central moments") {
  const Basis basis(3);
  const Coefficients f = two_beams(basis, Eigen::Matrix3d::Identity());
  const Maxwellian gas = equilibrium(basis, f);
  Fluxes rest = fluxes(basis, f);
  rest.stress += gas.rho * gas.theta * Eigen::Matrix3d::Identity();
  for (const Maxwellian& beam : {warm, cool}) {
    integrate(beam, [&](double weight, const Eigen::Vector3d& c) {
      const Eigen::Vector3d peculiar = c - gas.u;
      rest.stress -= weight * peculiar * peculiar.transpose();
      rest.heat -= weight * peculiar.squaredNorm() / 2 * peculiar;
    });
  }
  CHECK_NEAR((gas.rho * gas.u - warm.rho * warm.u - cool.rho * cool.u).norm(), 0, 1e-14);
  CHECK_NEAR(rest.stress.norm(), 0, 1e-13);
  CHECK_NEAR(rest.heat.norm(), 0, 1e-13);
}

TEST_CASE("collisions conserve, and turning the gas turns what they do") {
  const Basis basis(8);
  Collisions collisions(basis, eta10_table(), 6);
  const auto after_collisions = [&](const Eigen::Matrix3d& turn) {
    const Coefficients f = two_beams(basis, turn);
    Coefficients rate(basis.size());
    collisions.evaluate(f, rate);
    const Maxwellian before = equilibrium(basis, f), after = equilibrium(basis, f + rate);
    CHECK(after.rho == before.rho);
    CHECK(after.u == before.u);
    CHECK(after.theta == before.theta);
    CHECK(fluxes(basis, f + 0.1 * rate).stress.norm() < 0.95 * fluxes(basis, f).stress.norm());
    return std::pair(fluxes(basis, f + rate), rate.norm());
  };
  const Eigen::Matrix3d turn(Eigen::AngleAxisd(1.1, Eigen::Vector3d(1, 2, 3).normalized()));
  const auto [straight, straight_norm] = after_collisions(Eigen::Matrix3d::Identity());
  const auto [turned, turned_norm] = after_collisions(turn);
  CHECK_NEAR((turned.stress - turn * straight.stress * turn.transpose()).norm(), 0, 1e-13);
  CHECK_NEAR((turned.heat - turn * straight.heat).norm(), 0, 1e-13);
  CHECK_NEAR(turned_norm - straight_norm, 0, 1e-13);
}

TEST_CASE("a wall lets no mass through, and leaves its own Maxwellian alone") {
  const Basis basis(12);
  const Coefficients f = two_beams(basis, Eigen::Matrix3d::Identity());
  const Coefficients ghost = wall(basis, {0, {0, 0.3, -0.2}, 1.5}, 0.7, -1)(f);
  CHECK_NEAR(std::abs((f + ghost)[basis.index(1, 0, 0)]), 0, 1e-14);

  // At the temperature of the expansion, no truncation is in the way.
  const Maxwellian sliding{0.8, {0, 0.3, -0.2}, 1};
  Coefficients own(basis.size());
  expand(basis, sliding, own);
  CHECK_NEAR((wall(basis, sliding, 0.7, 1)(own) - own).norm(), 0, 1e-13);
}

}  // namespace
}  // namespace paper
