#include "walls/normal_scattering.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "velocity/maxwellian.hpp"

namespace burnett::walls {
namespace {

// exp(-x) I_0(x), by the power series or the asymptotic one.
double scaled_bessel(double x) {
  const bool small = x < 20;
  double sum = 1, term = 1;
  for (double k = 1; term > 1e-17 * sum; ++k) {
    term *= small ? x * x / (4 * k * k) : (2 * k - 1) * (2 * k - 1) / (8 * k * x);
    sum += term;
  }
  return small ? sum * std::exp(-x) : sum / std::sqrt(2 * std::numbers::pi * x);
}

// For the normal density on c > 0. The kernel has a layer at c = 0 as thin as itself, so the first
// of two panels crowds there.
numerics::GaussRule arrival_rule(const velocity::NodeSet& set) {
  numerics::GaussRule rule;
  const auto append = [&](double c, double length) {
    rule.nodes.push_back(c);
    rule.weights.push_back(length * std::exp(-c * c / 2) / std::sqrt(2 * std::numbers::pi));
  };
  const numerics::GaussRule near = numerics::gauss_legendre(set.pairs() / 2 + 16),
                            far = numerics::gauss_legendre(3 * set.pairs() / 2 + 20);
  for (std::size_t q = 0; q < near.nodes.size(); ++q) {
    append(near.nodes[q] * near.nodes[q], 2 * near.nodes[q] * near.weights[q]);
  }
  const double length = set.c[set.pairs() - 1] + 4;
  for (std::size_t q = 0; q < far.nodes.size(); ++q) {
    append(1 + length * far.nodes[q], length * far.weights[q]);
  }
  return rule;
}

}  // namespace

NormalScattering::NormalScattering(const velocity::NodeSet& set, double accommodation)
    : set_(&set),
      accommodation_(accommodation),
      arrivals_(arrival_rule(set)),
      departures_(numerics::gauss_legendre(set.pairs() + 48)),
      scales_(set.root_weight.begin(), set.root_weight.begin() + set.pairs()),
      matrix_(static_cast<std::size_t>(set.pairs()) * set.pairs()),
      products_(set.pairs()),
      row_(set.pairs()),
      column_(set.pairs()),
      profile_(set.size()) {
  for (int i = 0; i < set.pairs(); ++i) {
    for (int k = 0; k < set.pairs(); ++k) scales_[i] *= k != i ? set.c[i] - set.c[k] : 1;
    scales_[i] = 1 / scales_[i];
  }
}

void NormalScattering::add_functions(double speed, double amount, double* row) {
  const int size = set_->pairs();
  double product = 1;
  for (int i = 0; i < size; ++i) {
    products_[i] = product;
    product *= speed - set_->c[i];
  }
  product = amount;
  for (int i = size - 1; i >= 0; --i) {
    row[i] += products_[i] * scales_[i] * product;
    product *= speed - set_->c[i];
  }
}

void NormalScattering::integrate() {
  const int size = set_->pairs();
  const double width = std::sqrt(accommodation_ * theta_);
  std::ranges::fill(matrix_, 0.0);
  for (std::size_t q = 0; q < arrivals_.nodes.size(); ++q) {
    const double arriving = arrivals_.nodes[q], mean = std::sqrt(1 - accommodation_) * arriving;
    std::ranges::fill(row_, 0.0);
    std::ranges::fill(column_, 0.0);
    add_functions(arriving, arrivals_.weights[q] * arriving, row_.data());
    if (width < 1e-9) {
      add_functions(mean, 1, column_.data());
    } else {
      // In widths from the mean. The polynomials grow, and carry the integrand further out.
      const double centre = mean / width, low = std::max(-centre, -9.0), high = 9 + std::sqrt(size);
      for (std::size_t k = 0; k < departures_.nodes.size(); ++k) {
        const double z = std::lerp(low, high, departures_.nodes[k]), speed = centre + z;
        const double density = speed * std::exp(-z * z / 2) * scaled_bessel(speed * centre);
        add_functions(speed * width, (high - low) * departures_.weights[k] * density,
                      column_.data());
      }
    }
    for (int i = 0; i < size; ++i) column_[i] /= set_->c[i];
    for (int j = 0; j < size; ++j) {
      for (int i = 0; i < size; ++i) matrix_[j * size + i] += row_[j] * column_[i];
    }
  }
}

// Two terms of rank one. The first sends out, as the wall's Maxwellian, whatever mass a column
// lacks; the second has no mass, and mends what becomes of that Maxwellian.
void NormalScattering::restore_balance() {
  const int size = set_->pairs();
  const double* flux = set_->hermite(1);
  velocity::maxwellian_profile(velocity::BasisKind::half_range, *set_, {1, {}, theta_},
                               profile_.data());
  double emitted = 0;
  for (int i = 0; i < size; ++i) emitted += flux[i] * profile_[i];
  for (int j = 0; j < size; ++j) {
    double* column = &matrix_[j * size];
    double lacking = flux[j];
    for (int i = 0; i < size; ++i) lacking -= flux[i] * column[i];
    for (int i = 0; i < size; ++i) column[i] += lacking / emitted * profile_[i];
  }
  apply(profile_.data(), column_.data());
  for (int j = 0; j < size; ++j) {
    for (int i = 0; i < size; ++i) {
      matrix_[j * size + i] += (profile_[i] - column_[i]) * flux[j] / emitted;
    }
  }
}

void NormalScattering::set_temperature(double theta) {
  if (theta == theta_) return;
  theta_ = theta;
  integrate();
  restore_balance();
}

void NormalScattering::apply(const double* arriving, double* leaving) const {
  const int size = set_->pairs();
  std::fill_n(leaving, size, 0.0);
  for (int j = 0; j < size; ++j) {
    const double value = arriving[j], *column = &matrix_[j * size];
    for (int i = 0; i < size; ++i) leaving[i] += value * column[i];
  }
}

}  // namespace burnett::walls
