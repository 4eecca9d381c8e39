#include "polar/reflection.hpp"

#include <Eigen/Dense>
#include <algorithm>

#include "numerics/lagrange.hpp"

namespace burnett::polar {
namespace {

// An angle, seen from the mirror.
struct Crossing {
  int angle;
  double slant;  // from the normal; a ray and its image have the same
  double flux;   // its weight in a flux
};

std::vector<Crossing> crossings(const Nodes& nodes, geometry::Point normal, double sign) {
  std::vector<Crossing> found;
  for (int a = 0; a < std::ssize(nodes.directions); ++a) {
    const double across = sign * dot(nodes.directions[a], normal);
    if (across <= 0) continue;
    found.push_back({a, std::atan2(cross(normal, nodes.directions[a]), across),
                     across * nodes.angle_weights[a]});
  }
  std::ranges::sort(found, {}, &Crossing::slant);
  return found;
}

// Meshes hold a wall's direction to no more than this.
bool is_image(const Crossing& a, const Crossing& b) {
  return std::abs(a.slant - b.slant) < 1e-7;
}

Eigen::MatrixXd interpolation(const std::vector<Crossing>& entering,
                              const std::vector<Crossing>& leaving) {
  const int count = static_cast<int>(leaving.size()), width = std::min(count, 4);
  std::vector<double> slants;
  slants.reserve(count);
  for (const Crossing& out : leaving) slants.push_back(out.slant);
  Eigen::MatrixXd matrix = Eigen::MatrixXd::Zero(std::ssize(entering), count);
  for (int i = 0; i < matrix.rows(); ++i) {
    const double slant = entering[i].slant;
    const int above = static_cast<int>(std::ranges::lower_bound(slants, slant) - slants.begin());
    // Extrapolation would magnify what grazes the mirror, again at each reflection.
    const int used = above == 0 || above == count ? 2 : width;
    const int first = std::clamp(above - used / 2, 0, count - used);
    const std::vector<double> weights =
        numerics::lagrange_weights({&slants[first], &slants[first] + used}, slant);
    for (int j = 0; j < used; ++j) matrix(i, first + j) = weights[j];
  }
  return matrix;
}

// Rows: the fluxes of 1 and of the direction along the mirror.
Eigen::Matrix2Xd flux_weights(const std::vector<Crossing>& rays) {
  Eigen::Matrix2Xd weights(2, std::ssize(rays));
  for (int j = 0; j < weights.cols(); ++j)
    weights.col(j) << rays[j].flux, rays[j].flux * std::sin(rays[j].slant);
  return weights;
}

}  // namespace

std::vector<std::vector<Share>> reflection(const Nodes& nodes, geometry::Point normal) {
  const std::vector<Crossing> entering = crossings(nodes, normal, -1),
                              leaving = crossings(nodes, normal, 1);
  std::vector<std::vector<Share>> shares(nodes.directions.size());
  if (std::ranges::equal(entering, leaving, is_image)) {
    for (std::size_t j = 0; j < entering.size(); ++j)
      shares[entering[j].angle] = {{leaving[j].angle, leaving[j].flux / entering[j].flux}};
    return shares;
  }

  // What interpolation loses of the two fluxes comes back as a smooth function of the slant.
  Eigen::MatrixXd matrix = interpolation(entering, leaving);
  const Eigen::Matrix2Xd in = flux_weights(entering), out = flux_weights(leaving);
  Eigen::MatrixX2d shapes(matrix.rows(), 2);
  for (int i = 0; i < matrix.rows(); ++i) shapes.row(i) << 1, std::sin(entering[i].slant);
  const Eigen::Matrix2Xd lost = out - in * matrix;
  matrix += shapes * (in * shapes).inverse() * lost;
  for (int i = 0; i < matrix.rows(); ++i) {
    for (int j = 0; j < matrix.cols(); ++j)
      shares[entering[i].angle].push_back({leaving[j].angle, matrix(i, j)});
  }
  return shares;
}

}  // namespace burnett::polar
