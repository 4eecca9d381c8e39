#include "reference/collisions.hpp"

#include <algorithm>
#include <cmath>

#include "reference/quadrature.hpp"

namespace paper {
namespace {

// The mean over the sphere of conj(Y_lm) Y_l1m1 Y_l2m2, up to a constant, for m = m1 + m2.
class Gaunt {
 public:
  explicit Gaunt(int M0) : rule_(gauss_legendre(3 * M0 / 2 + 1)) {
    for (int l = 0; l <= M0; ++l) {
      for (int m = -l; m <= l; ++m) {
        values_.emplace_back(rule_.nodes.unaryExpr([&](double x) { return angular(l, m, x)[l]; }));
      }
    }
  }

  double operator()(int l, int l1, int m1, int l2, int m2) const {
    return (rule_.weights * at(l, m1 + m2) * at(l1, m1) * at(l2, m2)).sum();
  }

 private:
  const Eigen::ArrayXd& at(int l, int m) const { return values_[l * (l + 1) + m]; }

  Rule rule_;
  std::vector<Eigen::ArrayXd> values_;
};

// The product without the standard's search for infinities, which costs a branch and a call.
Complex times(Complex a, Complex b) {
  return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}

}  // namespace

// The table holds m = m1 = m2 = 0. Rotation invariance gives the rest, as ratios of Gaunt
// integrals.
Tensor::Tensor(const burnett::table::CollisionTable& table, int M0) : basis_(M0) {
  const Gaunt gaunt(M0);
  for (int row = 0; row < basis_.size(); ++row) {
    const auto [l, m, n] = basis_.mode(row);
    for (int first = 0; first < basis_.size(); ++first) {
      const auto [l1, m1, n1] = basis_.mode(first);
      const int m2 = m - m1;
      for (int l2 = std::abs(l - l1); l2 <= std::min(l + l1, M0); l2 += 2) {
        if (l2 < std::abs(m2) || m2 < m1) continue;
        const double ratio = gaunt(l, l1, m1, l2, m2) / gaunt(l, l1, 0, l2, 0);
        if (std::abs(ratio) < 1e-13) continue;  // a zero of the 3j symbol
        for (int n2 = 0; l2 + 2 * n2 <= M0; ++n2) {
          const int second = basis_.index(l2, m2, n2);
          const double value = ratio * table.entry(l, n, l1, n1, l2, n2);
          if (second < first || value == 0) continue;
          entries_.push_back({second == first ? value : 2 * value, first, second});
        }
      }
    }
    row_ends_.push_back(entries_.size());
  }
}

void Tensor::difference(const Coefficients& f, const Coefficients& g, Coefficients& result) const {
  std::size_t next = 0;
  for (int row = 0; row < basis_.size(); ++row) {
    Complex sum = 0;
    for (; next < row_ends_[row]; ++next) {
      const auto [value, first, second] = entries_[next];
      sum += value * (times(f[first], f[second]) - times(g[first], g[second]));
    }
    result[row] = sum;
  }
}

Collisions::Collisions(const Basis& basis, const burnett::table::CollisionTable& table, int M0,
                       std::optional<burnett::collision::Fit> fit)
    : basis_(basis),
      tensor_(table, M0),
      M0_(M0),
      fit_(fit),
      spectral_radius_(table.spectral_radius(M0)),
      omega_(table.model().omega),
      maxwellian_(basis.size()),
      low_result_(tensor_.basis().size()) {
  for (int i = 0; i < tensor_.basis().size(); ++i) {
    const auto [l, m, n] = tensor_.basis().mode(i);
    low_.push_back(basis.index(l, m, n));
  }
}

void Collisions::evaluate(const Eigen::Ref<const Coefficients>& f,
                          Eigen::Ref<Coefficients> result) {
  const Maxwellian state = equilibrium(basis_, f);
  expand(basis_, state, maxwellian_);
  low_f_ = f(low_);
  low_maxwellian_ = maxwellian_(low_);
  tensor_.difference(low_f_, low_maxwellian_, low_result_);

  const double nu = fitted_rate(spectral_radius_ * state.rho * std::pow(state.theta, 1 - omega_));
  result = nu * (maxwellian_ - f);
  result(low_) = low_result_;
}

double Collisions::fitted_rate(double nominal) const {
  if (!fit_) return nominal;
  double weight = fit_->prior * (low_f_ - low_maxwellian_).squaredNorm(), decay = weight * nominal;
  for (int i = 0; i < tensor_.basis().size(); ++i) {
    const auto [l, m, n] = tensor_.basis().mode(i);
    if (l + 2 * n <= std::max(2.0, fit_->top_from * M0_)) continue;
    const Complex d = low_f_[i] - low_maxwellian_[i];
    weight += std::norm(d);
    decay -= (low_result_[i] * std::conj(d)).real();
  }
  if (weight == 0) return nominal;
  return std::clamp(decay / weight, fit_->least * nominal, fit_->most * nominal);
}

}  // namespace paper
