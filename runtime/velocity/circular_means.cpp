#include "velocity/circular_means.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace burnett::velocity {

double shift_factor(double theta, int k, int i) {
  if (i == 0 || i > k) return i == 0 ? 1 : 0;
  double falling = 1, factorial = 1;
  for (int j = 0; j < i; ++j) {
    falling *= theta * (k - j);
    factorial *= j + 1;
  }
  return std::sqrt(falling / factorial);
}

CircularMeans::CircularMeans(const Basis& basis)
    : basis_(&basis),
      side_(std::max(basis.shape().M0, 3) + 1),
      factors_(basis.chains().size()),
      means_(side_ * side_) {}

void CircularMeans::set(const physics::Maxwellian& state) {
  using Complex = std::complex<double>;
  transverse_factors(*basis_, state, factors_);
  std::ranges::fill(means_, 0.0);
  for (std::size_t k = 0; k < factors_.size(); ++k) {
    const Chain& chain = basis_->chains()[k];
    const int a = chain.p + chain.m, b = chain.p;
    const double t = factors_[k];
    means_[a * side_ + b] +=
        chain.m == 0 ? t : (chain.sine ? Complex(0, t) : t) / std::numbers::sqrt2;
    means_[b * side_ + a] = std::conj(means_[a * side_ + b]);
  }
}

double CircularMeans::coefficient(const Chain& fixed, const Chain& local, double theta) const {
  using Complex = std::complex<double>;
  using std::numbers::sqrt2;
  const auto shifted = [&](int by_a, int by_b) {
    const int a = fixed.p + fixed.m, b = fixed.p;
    if (by_a > a || by_b > b) return Complex();
    return shift_factor(theta, a, by_a) * shift_factor(theta, b, by_b) *
           means_[(a - by_a) * side_ + b - by_b];
  };
  Complex mean = shifted(local.p + local.m, local.p);
  if (local.m > 0) {
    const Complex mirrored = shifted(local.p, local.p + local.m);
    mean = (local.sine ? Complex(0, 1) * (mean - mirrored) : mean + mirrored) / sqrt2;
  }
  return fixed.m == 0 ? mean.real() : sqrt2 * (fixed.sine ? mean.imag() : mean.real());
}

}  // namespace burnett::velocity
