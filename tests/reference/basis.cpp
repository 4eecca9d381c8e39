#include "reference/basis.hpp"

#include <cmath>
#include <numbers>
#include <stdexcept>
#include <utility>

namespace paper {
namespace {

constexpr int max_degree = 126;

// Square roots are tabulated, or the recursions would take them again at every point.
const Eigen::ArrayXd roots_of_halves =
    (Eigen::ArrayXd::LinSpaced(4 * max_degree + 9, 0, 4 * max_degree + 8) / 2).sqrt();
const Eigen::ArrayXXd gammas =
    Eigen::ArrayXXd::NullaryExpr(max_degree + 2, max_degree + 2, [](auto l, auto m) {
      return l > m ? std::sqrt(2.0 * (l - m) * (l + m) / ((2 * l + 1) * (2 * l - 1))) : 0;
    });

// For multiples of 1/2.
double root(double x) {
  return roots_of_halves[static_cast<int>(2 * x)];
}

// gamma_lm. The paper's gamma_(-l,m) is the same number.
double gamma(int l, int m) {
  return gammas(l, std::abs(m));
}

// The vector whose components are the moments of the real and imaginary parts of p_1mn.
Eigen::Vector3d vector_moment(const Basis& basis, const Eigen::Ref<const Coefficients>& f, int n) {
  const Complex sideways = std::numbers::sqrt2 * f[basis.index(1, 1, n)];
  return {f[basis.index(1, 0, n)].real(), -sideways.real(), sideways.imag()};
}

}  // namespace

Basis::Basis(int M) : M_(M), first_((2 * M + 1) * (M + 1)) {
  if (M > max_degree) throw std::invalid_argument("M is too large for the paper's algorithm");
  for (int m = -M; m <= M; ++m) {
    for (int l = std::abs(m); l <= M; ++l) {
      first_[(m + M) * (M + 1) + l] = size();
      for (int n = 0; l + 2 * n <= M; ++n) modes_.push_back({l, m, n});
    }
  }
}

double radial(int l, int n, double speed) {
  const double alpha = l + 0.5;
  const double s = speed * speed / 2;
  double previous = 0, value = 1;
  for (int k = 1; k <= l; ++k) value *= speed / root(2 * k + 1);
  for (int k = 0; k < n; ++k) {
    const double next = ((2 * k + alpha + 1 - s) * value - root(k) * root(k + alpha) * previous) /
                        (root(k + 1) * root(k + 1 + alpha));
    previous = std::exchange(value, next);
  }
  return value;
}

Eigen::ArrayXd angular(int M, int m, double cosine) {
  const double sine = std::sqrt((1 - cosine) * (1 + cosine));
  Eigen::ArrayXd values = Eigen::ArrayXd::Zero(M + 1);
  double previous = 0, value = 1;
  for (int k = 1; k <= std::abs(m); ++k) {
    value *= (m > 0 ? -sine : sine) * root(2 * k + 1) / root(2 * k);
  }
  for (int l = std::abs(m); l <= M; ++l) {
    values[l] = value;
    const double next = (root(2) * cosine * value - gamma(l, m) * previous) / gamma(l + 1, m);
    previous = std::exchange(value, next);
  }
  return values;
}

Coefficients polynomials(const Basis& basis, const Eigen::Vector3d& c) {
  const int M = basis.degree();
  const double speed = c.norm();
  Eigen::ArrayXXd radials(M / 2 + 1, M + 1);
  for (int l = 0; l <= M; ++l) {
    for (int n = 0; l + 2 * n <= M; ++n) radials(n, l) = radial(l, n, speed);
  }
  Coefficients p(basis.size());
  for (int m = -M; m <= M; ++m) {
    const Eigen::ArrayXd angulars = angular(M, m, speed > 0 ? c.x() / speed : 0);
    const Complex phase = std::polar(1.0, m * std::atan2(c.z(), c.y()));
    for (int i = basis.first_of(m); i < basis.first_of(m) + basis.count_of(m); ++i) {
      p[i] = radials(basis.mode(i).n, basis.mode(i).l) * angulars[basis.mode(i).l] * phase;
    }
  }
  return p;
}

void expand(const Basis& basis, const Maxwellian& state, Eigen::Ref<Coefficients> result) {
  const int M = basis.degree();
  const auto& [rho, u, theta] = state;
  const auto at = [&](int l, int m, int n) {
    return basis.has(l, m, n) ? result[basis.index(l, m, n)] : Complex();
  };

  Complex corner = rho;
  for (int m = 0; m <= M; ++m) {
    if (m > 0) corner *= Complex(-u.y(), u.z()) / root(2 * m);
    result[basis.index(m, m, 0)] = corner;
    for (int l = m + 1; l <= M; ++l) {
      result[basis.index(l, m, 0)] =
          (u.x() * at(l - 1, m, 0) -
           gamma(l - 1, m) / root(l - 0.5) * u.squaredNorm() / 2 * at(l - 2, m, 0)) /
          (root(l + 0.5) * gamma(l, m));
    }
    for (int degree = m; degree <= M; ++degree) {
      for (int n = 1; n <= (degree - m) / 2; ++n) {
        const int l = degree - 2 * n;
        const double gamma1 = gamma(l + 1, m), gamma2 = gamma(l + 2, m);
        result[basis.index(l, m, n)] =
            (root(n + l + 1.5) * gamma2 * at(l + 2, m, n - 1) - u.x() * at(l + 1, m, n - 1) +
             root(n + l + 0.5) * gamma1 * (1 - theta) * at(l, m, n - 1) -
             root(n - 1) * gamma2 * (1 - theta) * at(l + 2, m, n - 2)) *
            (1 / (root(n) * gamma1));
      }
    }
  }
  for (int m = 1; m <= M; ++m) {
    const int count = basis.count_of(m);
    result.segment(basis.first_of(-m), count) =
        (m % 2 == 0 ? 1.0 : -1.0) * result.segment(basis.first_of(m), count).conjugate();
  }
}

Maxwellian equilibrium(const Basis& basis, const Eigen::Ref<const Coefficients>& f) {
  const double rho = f[basis.index(0, 0, 0)].real();
  const Eigen::Vector3d u = vector_moment(basis, f, 0) / rho;
  const double excess = std::sqrt(2.0 / 3) * f[basis.index(0, 0, 1)].real() / rho;
  return {rho, u, 1 - excess - u.squaredNorm() / 3};
}

Fluxes fluxes(const Basis& basis, const Eigen::Ref<const Coefficients>& f) {
  const auto [rho, u, theta] = equilibrium(basis, f);

  // The traceless part of the integral of c c f.
  const double xx = 2 / std::sqrt(3.0) * f[basis.index(2, 0, 0)].real();
  const Complex mixed = std::numbers::sqrt2 * f[basis.index(2, 1, 0)];     // -xy + i xz
  const Complex sideways = std::numbers::sqrt2 * f[basis.index(2, 2, 0)];  // (yy - zz) / 2 - i yz
  const Eigen::Matrix3d traceless{{xx, -mixed.real(), mixed.imag()},
                                  {-mixed.real(), -xx / 2 + sideways.real(), -sideways.imag()},
                                  {mixed.imag(), -sideways.imag(), -xx / 2 - sideways.real()}};

  const Eigen::Matrix3d stress =
      traceless - rho * (u * u.transpose() - u.squaredNorm() / 3 * Eigen::Matrix3d::Identity());
  const Eigen::Vector3d energy_flux = 2.5 * rho * u - std::sqrt(2.5) * vector_moment(basis, f, 1);
  return {stress, energy_flux - rho * (2.5 * theta + u.squaredNorm() / 2) * u - stress * u};
}

Eigen::SparseMatrix<double, Eigen::RowMajor> streaming_matrix(const Basis& basis, double drift) {
  std::vector<Eigen::Triplet<double>> entries;
  for (int row = 0; row < basis.size(); ++row) {
    const int l = basis.mode(row).l, m = basis.mode(row).m, n = basis.mode(row).n;
    const auto add = [&](int l1, int n1, double value) {
      if (basis.has(l1, m, n1) && value != 0) {
        entries.emplace_back(row, basis.index(l1, m, n1), value);
      }
    };
    add(l, n, drift);
    add(l - 1, n, root(n + l + 0.5) * gamma(l, m));
    add(l + 1, n - 1, -root(n) * gamma(l + 1, m));
    add(l + 1, n, root(n + l + 1.5) * gamma(l + 1, m));
    add(l - 1, n + 1, -root(n + 1) * gamma(l, m));
  }
  Eigen::SparseMatrix<double, Eigen::RowMajor> matrix(basis.size(), basis.size());
  matrix.setFromTriplets(entries.begin(), entries.end());
  return matrix;
}

}  // namespace paper
