// The angular integrals of each gas model, correct to the last digit of a double.
#include "scattering.hpp"

#include <fmt/format.h>

#include <boost/math/constants/constants.hpp>
#include <boost/math/special_functions/legendre.hpp>

#include "burnett/error.hpp"
#include "real.hpp"

namespace burnett::coefgen {
namespace {

constexpr int last_integral = 2 * table::max_table_degree;

// b is proportional to cos(chi/2)^(2 alpha - 2).
std::vector<Real> soft_sphere_integrals(const Real& alpha) {
  std::vector<Real> integrals{0};
  Real mean_legendre = 1;
  for (int k = 1; k <= last_integral; ++k) {
    mean_legendre *= (alpha - k) / (alpha + k);
    integrals.push_back(mean_legendre - 1);
  }
  return integrals;
}

struct Node {
  Real x, weight;
};

// The tanh-sinh rule on (0, 1). Boost's own integrates one function at a time, and here all the
// integrals share each costly deflection angle. The nodes stop 1e-23 from the ends: the integrands
// are bounded, and Real has the digits for their removable singularities.
std::vector<Node> tanh_sinh_rule(int steps_per_unit) {
  const Real& pi = boost::math::constants::pi<Real>();
  const int last = steps_per_unit * 7 / 2;
  std::vector<Node> rule;
  for (int j = -last; j <= last; ++j) {
    const Real t = Real(j) / steps_per_unit;
    const Real x = 1 / (1 + exp(-pi * sinh(t)));
    rule.push_back({x, pi * cosh(t) * x * (1 - x) / steps_per_unit});
  }
  return rule;
}

// With nu = eta - 1,
//   I_k = int_0^1 (P_k(-cos 2 theta) - 1) (2 (1 - y) + nu y) (nu y)^(-1 - 2/nu) dy,
// and x = sin(phi) turns the paper's singular integral for the apse angle into
//   theta(y) = int_0^(pi/2) (1 + g y / (1 - y))^(-1/2) dphi,   g = (1 - x^nu) / (1 - x^2).
// Near y = 0 the outer integrand is of order y^(1 - 2/nu), so nothing degenerates at eta = 3.
std::vector<Real> power_law_quadrature(const Real& nu, int steps_per_unit) {
  const Real& half_pi = boost::math::constants::half_pi<Real>();
  // P_80 oscillates and theta's integrand does not, so the inner rule can be coarser.
  const std::vector<Node> inner = tanh_sinh_rule(steps_per_unit / 4);
  std::vector<Real> g;
  for (const Node& node : inner) {
    const Real x = sin(half_pi * node.x);
    g.push_back((1 - pow(x, nu)) / (1 - x * x));
  }

  std::vector<Real> integrals(last_integral + 1, Real(0));
  for (const Node& node : tanh_sinh_rule(steps_per_unit)) {
    const Real& y = node.x;
    const Real odds = y / (1 - y);
    // chi = pi - 2 theta, summed as such so that a grazing angle keeps its relative accuracy.
    Real chi = 0;
    for (std::size_t j = 0; j < inner.size(); ++j) {
      chi += inner[j].weight - inner[j].weight / sqrt(1 + odds * g[j]);
    }
    const Real cosine = cos(2 * half_pi * chi);
    const Real weight = node.weight * (2 * (1 - y) + nu * y) * pow(nu * y, -1 - 2 / nu);
    Real previous = 1;
    Real legendre = cosine;
    for (int k = 1; k <= last_integral; ++k) {
      integrals[k] += weight * (legendre - 1);
      previous = boost::math::legendre_next(k, cosine, legendre, previous);
      swap(previous, legendre);
    }
  }
  return integrals;
}

// Halving the step about squares the error, so the finer of two rules that agree to 1e-13 is exact
// as a double.
std::vector<Real> power_law_integrals(double eta) {
  const Real nu = Real(eta) - 1;
  std::vector<Real> coarse = power_law_quadrature(nu, 64);
  for (int steps = 128; steps <= 1024; steps *= 2) {
    std::vector<Real> fine = power_law_quadrature(nu, steps);
    const auto agree = [](const Real& a, const Real& b) { return abs(a - b) <= 1e-13 * abs(a); };
    if (std::equal(fine.begin(), fine.end(), coarse.begin(), agree)) return fine;
    coarse = std::move(fine);
  }
  throw InputError(fmt::format("the scattering integrals do not converge for eta = {}", eta));
}

}  // namespace

double Scattering::a2() const {
  return rounded(-pow(Real(2), Real(omega) - 0.5) * integrals[2] / 3);
}

Scattering scattering_of(const table::GasModel& model) {
  Scattering scattering{model.omega, {}};
  const bool power_law = model.kind == table::GasModel::Kind::ipl;
  for (const Real& value :
       power_law ? power_law_integrals(model.eta) : soft_sphere_integrals(model.alpha)) {
    scattering.integrals.push_back(rounded(value));
  }
  return scattering;
}

}  // namespace burnett::coefgen
