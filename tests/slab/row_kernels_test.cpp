// Each row kernel against its plain twin: the textbook formula, one number at a time.
#include "slab/row_kernels.hpp"

#include "numerics/field.hpp"
#include "numerics/vectors.hpp"
#include "support/near.hpp"
#include "support/velocity.hpp"

using namespace burnett;

namespace {

constexpr int n = 40;

numerics::Field random_rows(int count) {
  std::mt19937 random(count);
  std::uniform_real_distribution<double> unit(-1, 1);
  numerics::Field rows(count, n);
  std::generate_n(rows.data(), rows.size(), [&] { return unit(random); });
  return rows;
}

// Jiang and Shu's value at the face between c and d.
double plain_weno5(double a, double b, double c, double d, double e) {
  const double candidates[] = {(2 * a - 7 * b + 11 * c) / 6, (-b + 5 * c + 2 * d) / 6,
                               (2 * c + 5 * d - e) / 6};
  const double beta[] = {
      13.0 / 12 * std::pow(a - 2 * b + c, 2) + std::pow(a - 4 * b + 3 * c, 2) / 4,
      13.0 / 12 * std::pow(b - 2 * c + d, 2) + std::pow(b - d, 2) / 4,
      13.0 / 12 * std::pow(c - 2 * d + e, 2) + std::pow(3 * c - 4 * d + e, 2) / 4};
  const double gamma[] = {0.1, 0.6, 0.3};
  double sum = 0, weights = 0;
  for (int k = 0; k < 3; ++k) {
    const double weight = gamma[k] / std::pow(1e-6 + beta[k], 2);
    sum += weight * candidates[k];
    weights += weight;
  }
  return sum / weights;
}

double plain_minmod(double a, double b) {
  return a * b <= 0 ? 0 : std::abs(a) < std::abs(b) ? a : b;
}

}  // namespace

TEST_CASE("the finite volume reconstructions") {
  const numerics::Field g = random_rows(5);
  const double* stencil[] = {g[0], g[1], g[2], g[3], g[4]};
  on_every_target([&] {
    numerics::Field faces(4, n);
    slab::rows::weno5_faces(n, stencil, faces[0], faces[1]);
    slab::rows::muscl_faces(n, stencil, faces[2], faces[3]);
    for (int j = 0; j < n; ++j) {
      CHECK_NEAR(faces[0][j], plain_weno5(g[4][j], g[3][j], g[2][j], g[1][j], g[0][j]), 2e-15);
      CHECK_NEAR(faces[1][j], plain_weno5(g[0][j], g[1][j], g[2][j], g[3][j], g[4][j]), 2e-15);
      const double slope = plain_minmod(g[2][j] - g[1][j], g[3][j] - g[2][j]);
      CHECK(faces[2][j] == g[2][j] - slope / 2);
      CHECK(faces[3][j] == g[2][j] + slope / 2);
    }
  });
}

TEST_CASE("the DG kernels differentiate the polynomials of their degree exactly") {
  const numerics::Field random = random_rows(1);
  const double* speed = random[0];
  on_every_target([&] {
    for (const int degree : {1, 3, 12}) {
      const slab::Element element(degree);
      numerics::Field g(degree + 1, n), rate(degree + 1, n), faces(2, n), fluxes(2, n), zero(1, n);
      for (int i = 0; i <= degree; ++i) std::fill_n(g[i], n, std::pow(element.nodes[i], degree));
      slab::rows::dg_faces(n, element, g.data(), faces[0], faces[1]);
      for (int side = 0; side < 2; ++side) {
        slab::rows::weighted_sum(n, zero[0], g[0], speed, faces[side], fluxes[side]);
      }
      slab::rows::add_divergence(n, element, 0.5, speed, g.data(), fluxes[0], fluxes[1],
                                 rate.data());
      for (int i = 0; i <= degree; ++i) {
        const double slope = 2 * degree * std::pow(element.nodes[i], degree - 1);
        for (int j = 0; j < n; ++j) {
          CHECK_NEAR(rate[i][j], -speed[j] * slope, 1e-14 * degree * degree);
        }
      }
    }
  });
}

TEST_CASE("the updates and the inner product") {
  const numerics::Field x = random_rows(3);
  on_every_target([&] {
    numerics::Field out = x;
    const double squares = numerics::runge_kutta(n, x[0], x[1], x[2], 0.25, 0.1, out[0]);
    numerics::add_scaled(n, 3, x[2], out[1]);
    double expected_squares = 0, product = 0;
    for (int j = 0; j < n; ++j) {
      CHECK_NEAR(out[0][j], 0.75 * x[0][j] + 0.25 * (x[1][j] + 0.1 * x[2][j]), 1e-15);
      CHECK_NEAR(out[1][j], x[1][j] + 3 * x[2][j], 1e-15);
      expected_squares += std::pow(out[0][j] - x[0][j], 2);
      product += x[0][j] * x[1][j];
    }
    CHECK_RELATIVE(squares, expected_squares, 1e-14);
    CHECK_NEAR(numerics::dot(n, x[0], x[1]), product, 1e-14);
  });
}
