#include "table/potential_tensor.hpp"

#include <algorithm>
#include <cmath>

#include "burnett/error.hpp"
#include "table/linearised.hpp"

namespace burnett::table {
namespace {

// The energies that matter at a temperature, as a range of indices.
std::pair<int, int> energies_in_play(std::span<const double> energies, double temperature) {
  const auto index = [&](double share) {
    return static_cast<int>(std::ranges::lower_bound(energies, share * temperature) -
                            energies.begin());
  };
  return {index(least_energy_share), index(greatest_energy_share)};
}

// Adds weight F_n(x) F_n'(x) to K(n', n), where the F_n are the orthonormal Laguerre functions
//   F_n = sqrt(n! / Gamma(n + a + 1)) x^(a/2) e^(-x/2) L_n^a(x),    a = l + 1/2.
class LaguerreProducts {
 public:
  LaguerreProducts(int l, int trials, int tests)
      : order_(l + 0.5),
        log_norm_(std::log(std::tgamma(order_ + 1))),
        values_(trials),
        sums_(tests, trials) {
    for (int n = 0; n < trials; ++n) roots_.push_back(std::sqrt(n * (n + order_)));
  }

  void add(double x, double weight) {
    values_[0] = std::exp((order_ * std::log(x) - x - log_norm_) / 2);
    for (int n = 0; n + 1 < sums_.columns(); ++n) {
      const double before = n == 0 ? 0 : roots_[n] * values_[n - 1];
      values_[n + 1] = ((2 * n + order_ + 1 - x) * values_[n] - before) / roots_[n + 1];
    }
    for (int test = 0; test < sums_.rows(); ++test) {
      const double factor = weight * values_[test];
      double* row = &sums_(test, 0);
      for (int n = 0; n < sums_.columns(); ++n) row[n] += factor * values_[n];
    }
  }

  // By trial, then test.
  Grid2<> sums() const {
    Grid2<> result(sums_.columns(), sums_.rows());
    sums_.for_each([&](int test, int n, double sum) { result(n, test) = sum; });
    return result;
  }

 private:
  double order_, log_norm_;
  std::vector<double> roots_, values_;
  Grid2<> sums_;
};

// Those that a tensor of that degree needs, from a table of that degree or more.
ChainMatrices stored_chain(const Image& image, int degree) {
  const int stored = image.metadata.degree;
  ChainMatrices chain(2 * degree + 1);
  const double* next = image.sections.chain_matrices.data();
  for (int d = 0; d <= 2 * degree; ++d) {
    if (d == stored + 1) next = image.sections.high_chain_matrices.data();
    for (int m = 0; m <= std::min(d, stored); ++m) {
      const int side = chain_matrix_size(d, m);
      if (m <= degree) std::copy_n(next, side * side, &chain[d].emplace_back(side, side)(0, 0));
      next += side * side;
    }
  }
  return chain;
}

Grid3 stored_rotation(const Image& image, int degree) {
  const int stored = image.metadata.degree;
  Grid3 rotation(degree + 1, degree + 1, 2 * degree + 1);
  for (int i = 0; i <= degree; ++i) {
    for (int j = 0; j <= degree; ++j) {
      const double* row = &image.sections.rotation[(i * (stored + 1) + j) * (2 * stored + 1)];
      std::copy_n(row, rotation.columns(), &rotation(i, j, 0));
    }
  }
  return rotation;
}

}  // namespace

// For hard spheres sigma_1 = sigma_2 = -pi d^2.
double CrossSections::collision_integral(int l, double temperature) const {
  const auto [first, end] = energies_in_play(energies, temperature);
  double sum = 0;
  for (int k = first; k < end; ++k) {
    const double x = energies[k] / temperature;
    sum -= weights[k] * std::pow(x, l + 1) * std::exp(-x) * values[(l - 1) * energies.size() + k];
  }
  return sum / (temperature * std::tgamma(l + 2));
}

// K^l(n, n') is proportional to int sqrt(x) sigma_l(x k T) F_n F_n' dx.
RelativeOperator CrossSections::relative_operator(double temperature, int trial_degree,
                                                  int test_degree, Pairing pairing) const {
  const auto [first, end] = energies_in_play(energies, temperature);
  // The integral for K^2(0, 0) is -3! omega22 / Gamma(7/2).
  const double scale = std::tgamma(3.5) / (3 * temperature * collision_integral(2, temperature));
  const int step = pairing == Pairing::like ? 2 : 1;
  RelativeOperator relative(test_degree + 1);
  for (int l = step; l <= test_degree; l += step) {
    LaguerreProducts products(l, (trial_degree - l) / 2 + 1, (test_degree - l) / 2 + 1);
    for (int k = first; k < end; ++k) {
      const double x = energies[k] / temperature;
      products.add(x, scale * weights[k] * std::sqrt(x) * values[(l - 1) * energies.size() + k]);
    }
    relative[l] = products.sums();
  }
  return relative;
}

FormedTensor FormedTensor::cut(int degree) const {
  FormedTensor result{temperature, TensorLayout(degree, layout.pairing()), {}, {}};
  const TensorLayout& lower = result.layout;
  const int sides = layout.like() ? 1 : 2;
  result.tensor.reserve(sides * lower.entries());
  for (int side = 0; side < sides; ++side) {
    const double* radii = &spectral_radii[side * spectral_radii.size() / sides];
    result.spectral_radii.insert(result.spectral_radii.end(), radii,
                                 radii + degree - min_table_degree + 1);
    for (const TensorBlock& block : lower.blocks()) {
      const TensorBlock& source = layout.block(block.l1, block.l2);
      const bool triangle = layout.like() && block.l1 == block.l2;
      for (int l = TensorLayout::first_l(block.l1, block.l2); l <= lower.last_l(block.l1, block.l2);
           l += 2) {
        for (int n = lower.first_colliding(l); n < lower.radial_count(l); ++n) {
          const double* row = &tensor[side * layout.entries() + layout.row_offset(source, l, n)];
          for (int n1 = 0; n1 < lower.radial_count(block.l1); ++n1) {
            result.tensor.insert(result.tensor.end(),
                                 row + layout.pair(source, n1, triangle ? n1 : 0),
                                 row + layout.pair(source, n1, lower.radial_count(block.l2)));
          }
        }
      }
    }
  }
  return result;
}

FormedTensor form_tensor(const Image& image, double temperature, int degree) {
  const TensorLayout layout(degree,
                            image.metadata.model.is_pair() ? Pairing::unlike : Pairing::like);
  const int sides = layout.like() ? 1 : 2;
  const CrossSections sections{image.sections.energies, image.sections.energy_weights,
                               image.sections.cross_sections};
  const CircularSums sums{
      degree,
      degree,
      layout.pairing(),
      stored_chain(image, degree),
      stored_rotation(image, degree),
      sections.relative_operator(temperature, 2 * degree, degree, layout.pairing())};
  std::vector<double> tensor(sides * layout.entries());
  for (int side = 0; side < sides; ++side) {
    double* entries = tensor.data() + side * layout.entries();
    for (int task = 0; task < sums.tasks(); ++task) {
      sums.compute(task, side,
                   [&](const DegreeBlock& block) { store_block(block, layout, entries); });
    }
  }
  if (!(sections.collision_integral(2, temperature) > 0) || !is_sane_tensor(tensor)) {
    throw InputError("the table is invalid: its cross sections give no collision tensor");
  }
  std::vector<double> radii;
  for (int side = 0; side < sides; ++side) {
    const LinearisedOperator linearised(layout, std::span(tensor).subspan(side * layout.entries()),
                                        side);
    for (const double radius : linearised.spectral_radii()) radii.push_back(radius);
  }
  return {temperature, layout, std::move(tensor), std::move(radii)};
}

}  // namespace burnett::table
