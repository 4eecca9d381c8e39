#include "polar/lampis.hpp"

#include <Eigen/Cholesky>
#include <numbers>

#include "polar/distribution.hpp"
#include "polar/hermite.hpp"

namespace burnett::polar {
namespace {

// exp(-x) I_0(x), by its series or its asymptotic one.
double scaled_bessel(double x) {
  double sum = 1, term = 1;
  if (x < 15) {
    for (int k = 1; term > 1e-9 * sum; ++k) sum += term *= x * x / (4 * k * k);
    return sum * std::exp(-x);
  }
  for (int k = 1; k < 8; ++k) sum += term *= (2 * k - 1) * (2 * k - 1) / (8 * k * x);
  return sum / std::sqrt(2 * std::numbers::pi * x);
}

// Along z a molecule keeps a share of its velocity and gains a Gaussian one, which takes each
// Hermite moment to those of its own degree and above.
Eigen::MatrixXd chain_transfer(const Modes& modes, const physics::Maxwellian& wall, double kept) {
  const Factors gained = hermite_means(modes.degree(), (1 - kept) * wall.u[2],
                                       (1 - kept * kept) * wall.theta + kept * kept);
  const int count = static_cast<int>(modes.chains().size());
  Eigen::MatrixXd matrix = Eigen::MatrixXd::Zero(count, count);
  for (int to = 0; to < count; ++to) {
    for (int from = 0; from <= to; ++from) {
      const int n = modes.chains()[to].k, m = modes.chains()[from].k;
      double weight = gained[n - m];
      for (int i = 1; i <= m; ++i) weight *= kept * square_roots[n - m + i] * inverse_roots[i];
      matrix(from, to) = weight;
    }
  }
  return matrix;
}

geometry::Point velocity_of(const Basis& basis, const physics::Maxwellian& wall) {
  return basis.centre() + geometry::Point{wall.u[0], wall.u[1]};
}

}  // namespace

Lampis::Half::Half(const Basis& basis, geometry::Point normal, geometry::Point velocity,
                   double sign) {
  const Nodes& nodes = basis.nodes();
  for (int angle = 0; angle < basis.angles(); ++angle) {
    if (sign * dot(nodes.directions[angle], normal) > 0) angles.push_back(angle);
  }
  across = along = flux = Eigen::ArrayXd::Zero(std::ssize(angles) * basis.speeds());
  int node = 0;
  for (const int angle : angles) {
    for (int s = 0; s < basis.speeds(); ++s, ++node) {
      const geometry::Point v = nodes.speeds[s] * nodes.directions[angle];
      across[node] = sign * dot(v, normal);
      along[node] = cross(normal, v - velocity);
      flux[node] = nodes.angle_weights[angle] * nodes.speed_weights[s] * across[node];
    }
  }
}

Lampis::Lampis(const Basis& basis, geometry::Point normal, const physics::Maxwellian& wall,
               const physics::Scattering& scattering)
    : basis_(basis),
      leaving_(basis, normal, velocity_of(basis, wall), 1),
      entering_(basis, normal, velocity_of(basis, wall), -1),
      kernel_(entering_.flux.size(), leaving_.flux.size()),
      chains_(chain_transfer(basis.modes(), wall, 1 - scattering.tangential)) {
  scatter(wall.theta, scattering);
  correct(wall.theta, scattering);
}

// A lobe that is far narrower one way than the other would fall between the nodes, and is widened.
void Lampis::scatter(double theta, const physics::Scattering& scattering) {
  const double kept = 1 - scattering.tangential, lost = 1 - kept * kept;
  const double least = 0.03 * std::max(scattering.normal, lost) + 1e-9;
  const double variance_across = theta * std::max(scattering.normal, least),
               variance_along = theta * std::max(lost, least);
  for (int from = 0; from < kernel_.cols(); ++from) {
    const double across = std::sqrt(1 - scattering.normal) * leaving_.across[from];
    const Eigen::ArrayXd exponents =
        -(entering_.across - across).square() / (2 * variance_across) -
        (entering_.along - kept * leaving_.along[from]).square() / (2 * variance_along);
    const double highest = exponents.maxCoeff();
    for (int to = 0; to < kernel_.rows(); ++to) {
      const double exponent = exponents[to] - highest;
      kernel_(to, from) = exponent < -50
                              ? 0
                              : entering_.flux[to] * std::exp(exponent) *
                                    scaled_bessel(across * entering_.across[to] / variance_across);
    }
    kernel_.col(from) /= kernel_.col(from).sum();
  }
}

// What the nodes miss of each lobe's momentum and two energies comes back on the wall's Maxwellian.
// So the accommodation is exact, however coarse they are.
void Lampis::correct(double theta, const physics::Scattering& scattering) {
  const auto moments_of = [](const Half& half) {
    Eigen::Matrix4Xd moments(4, half.flux.size());
    moments << Eigen::RowVectorXd::Ones(half.flux.size()), half.along.matrix().transpose(),
        half.along.square().matrix().transpose(), half.across.square().matrix().transpose();
    return moments;
  };
  const double kept = 1 - scattering.tangential;
  Eigen::Matrix4d law = Eigen::Vector4d(1, kept, kept * kept, 1 - scattering.normal).asDiagonal();
  law(2, 0) = (1 - kept * kept) * theta;
  law(3, 0) = 2 * scattering.normal * theta;

  const Eigen::Matrix4Xd moments = moments_of(entering_);
  const Eigen::ArrayXd exponents =
      -(entering_.across.square() + entering_.along.square()) / (2 * theta);
  const Eigen::VectorXd weights = entering_.flux * exponents.max(least_exponent).exp();
  const Eigen::MatrixX4d shapes = weights.asDiagonal() * moments.transpose();
  const Eigen::Matrix4Xd missed = law * moments_of(leaving_) - moments * kernel_;
  const Eigen::Matrix4d gram = moments * shapes;
  kernel_ += shapes * gram.ldlt().solve(missed);
}

void Lampis::remember(const double* leaving, const double* maxwellian, double* entering) const {
  using Ray = Eigen::Map<const Eigen::MatrixXd, 0, Eigen::OuterStride<>>;  // [speed][chain]
  const int speeds = basis_.speeds(), chains = basis_.chains();
  const std::ptrdiff_t width = basis_.ray_size();
  const Eigen::OuterStride<> stride(basis_.stride());
  Eigen::MatrixXd fluxes(kernel_.cols(), chains), own(kernel_.cols(), chains);
  for (int i = 0; i < std::ssize(leaving_.angles); ++i) {
    fluxes.middleRows(i * speeds, speeds) = Ray(leaving + i * width, speeds, chains, stride);
    own.middleRows(i * speeds, speeds) =
        Ray(maxwellian + leaving_.angles[i] * width, speeds, chains, stride);
  }
  fluxes.array().colwise() *= leaving_.flux;
  own.array().colwise() *= leaving_.flux;
  const double amount = fluxes.col(0).sum() / own.col(0).sum();
  const Eigen::MatrixXd mixed = (fluxes - amount * own) * chains_;
  for (int k = 0; k < chains; ++k) {
    const Eigen::ArrayXd values = (kernel_ * mixed.col(k)).array() / entering_.flux;
    for (int i = 0; i < std::ssize(entering_.angles); ++i)
      std::copy_n(&values[i * speeds], speeds,
                  entering + entering_.angles[i] * width + k * basis_.stride());
  }
}

}  // namespace burnett::polar
