#include "reference/boundary.hpp"

#include <cmath>
#include <numbers>
#include <vector>

#include "reference/quadrature.hpp"

namespace paper {
namespace {

const double root_two_pi = std::sqrt(2 * std::numbers::pi);

// The modes of one m, and the integrals over c_x > 0 of conj(p_odd) p_even omega. Modes with
// different m are orthogonal there too.
struct HalfSpaceBlock {
  std::vector<int> odd, even;
  Eigen::MatrixXd integrals;
};

// In spherical coordinates the integrand is a polynomial in the cosine, times one in s = |c|^2 / 2,
// times exp(-s): l + l' is odd. So the Gauss rules are exact.
HalfSpaceBlock half_space_block(const Basis& basis, int m) {
  HalfSpaceBlock block;
  for (int i = basis.first_of(m); i < basis.first_of(m) + basis.count_of(m); ++i) {
    (basis.mode(i).odd() ? block.odd : block.even).push_back(i);
  }
  const Rule cosines = gauss_legendre(basis.degree() + 1);
  const Rule energies = gauss_laguerre(basis.degree() + 1);
  const Eigen::ArrayXd speeds = (2 * energies.nodes).sqrt();

  const auto angulars = [&](const std::vector<int>& modes) -> Eigen::MatrixXd {
    return Eigen::MatrixXd::NullaryExpr(modes.size(), cosines.size(), [&](auto i, auto k) {
      const int l = basis.mode(modes[i]).l;
      return std::sqrt(cosines.weights[k]) * angular(l, m, (cosines.nodes[k] + 1) / 2)[l];
    });
  };
  const auto radials = [&](const std::vector<int>& modes) -> Eigen::MatrixXd {
    return Eigen::MatrixXd::NullaryExpr(modes.size(), energies.size(), [&](auto i, auto k) {
      const double value = radial(basis.mode(modes[i]).l, basis.mode(modes[i]).n, speeds[k]);
      return std::sqrt(energies.weights[k] * speeds[k] / root_two_pi) * value;
    });
  };
  block.integrals = (angulars(block.odd) * angulars(block.even).transpose())
                        .cwiseProduct(radials(block.odd) * radials(block.even).transpose());
  return block;
}

// The paper's M^W: the integrals over c_x > 0 of conj(p) times the wall's Maxwellian of density 1.
// Right for the odd modes, which are c_x times a polynomial in c_x^2, c_y and c_z.
Coefficients emitted_moments(const Basis& basis, const Maxwellian& state) {
  const Rule across = gauss_laguerre(basis.degree() / 4 + 1);
  const Rule along = gauss_hermite(basis.degree() / 2 + 1);
  Coefficients moments = Coefficients::Zero(basis.size());
  for (int i = 0; i < across.size(); ++i) {
    for (int j = 0; j < along.size(); ++j) {
      for (int k = 0; k < along.size(); ++k) {
        const Eigen::Vector3d z(std::sqrt(2 * across.nodes[i]), along.nodes[j], along.nodes[k]);
        const double weight =
            across.weights[i] * along.weights[j] * along.weights[k] / (root_two_pi * z.x());
        moments += weight * polynomials(basis, state.u + std::sqrt(state.theta) * z).conjugate();
      }
    }
  }
  return moments;
}

}  // namespace

Ghost inflow(const Basis& basis, const Maxwellian& state) {
  Coefficients f(basis.size());
  expand(basis, state, f);
  return [f](const Coefficients&) { return f; };
}

Ghost wall(const Basis& basis, const Maxwellian& state, double accommodation, int normal) {
  std::vector<HalfSpaceBlock> blocks;
  for (int m = -basis.degree(); m <= basis.degree(); ++m) {
    blocks.push_back(half_space_block(basis, m));
  }
  const Coefficients emitted = emitted_moments(basis, state) * root_two_pi / std::sqrt(state.theta);
  const double factor = normal * 2 * accommodation / (2 - accommodation);

  return [&basis, blocks, emitted, factor](const Coefficients& inside) {
    // The flux of the even part into the wall. The paper prints it with the wrong sign. The first
    // odd mode with m = 0 is p_100 = c_x.
    const HalfSpaceBlock& axial = blocks[basis.degree()];
    const double arriving = axial.integrals.row(0).dot(inside(axial.even).real());

    Coefficients ghost = inside;
    for (const auto& [odd, even, integrals] : blocks) {
      const Coefficients even_part = inside(even);
      const Coefficients at_wall = factor * (arriving * emitted(odd) - integrals * even_part);
      ghost(odd) = 2 * at_wall - inside(odd);
    }
    return ghost;
  };
}

}  // namespace paper
