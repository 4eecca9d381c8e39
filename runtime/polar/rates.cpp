#include "polar/rates.hpp"

namespace burnett::polar {
namespace {

// A[l n; l m, 000] for a change of the species on this side, or A[l n; 000, l m] for the other's.
double linear_entry(const collision::Pair& pair, int side, bool own, int l, int n, int m) {
  return own == (side == 0) ? pair.table.entry(side, l, n, l, m, 0, 0)
                            : pair.table.entry(side, l, n, 0, 0, l, m);
}

}  // namespace

Rates::Rates(collision::CollidingGas gas, int M0, const CollisionSetup& setup)
    : gas_(std::move(gas)), setup_(setup) {
  const int count = static_cast<int>(gas_.components.size());
  for (int a = 0; a < count; ++a) {
    for (int b = 0; b < count; ++b) {
      const int index = physics::pair_index(a, b);
      const collision::Pair& pair = gas_.pairs[index];
      const int side = pair.components[0] == a ? 0 : 1;
      partners_.push_back({index, side,
                           collision::tail_rate(pair.table, M0, setup.settings.tail, side),
                           a == b ? 1 : -linear_entry(pair, side, true, 2, 0, 0),
                           pair.table.spectral_radius(M0, side)});
    }
  }
}

// The lighter of a pair sets their relative speed.
double Rates::pace(int a, int b, States states, double least_theta) const {
  const double own = gas_.components[a].mass, other = gas_.components[b].mass;
  const double theta = states[a].theta + own / (own + other) * (states[b].theta - states[a].theta);
  const collision::Pair& pair = gas_.pairs[partner(a, b).pair];
  return pair.weights[partner(a, b).side] *
         std::pow(std::max(theta, least_theta), pair.frequency_exponent);
}

Rates::Nominal Rates::nominal(int a, States states) const {
  Nominal sums;
  for (int b = 0; b < std::ssize(states); ++b)
    (a == b ? sums.like : sums.unlike) += partner(a, b).tail * states[b].rho * pace(a, b, states);
  return sums;
}

double Rates::stress(int a, States states) const {
  double sum = 0;
  for (int b = 0; b < std::ssize(states); ++b)
    sum += partner(a, b).stress * states[b].rho * pace(a, b, states);
  return unit(a) * sum;
}

double Rates::fastest(int a, States states) const {
  const double least_theta = std::min(2 * setup_.frames.least_theta, 1.0);
  double sum = 0;
  for (int b = 0; b < std::ssize(states); ++b)
    sum += partner(a, b).radius * states[b].rho * pace(a, b, states, least_theta);
  return unit(a) * sum;
}

Eigen::MatrixXd Rates::relaxation(std::span<const Grad> grads, States states, States shapes) const {
  const int count = static_cast<int>(states.size()), size = grads[0].size();
  Eigen::MatrixXd matrix(count * size, count * size);
  for (int a = 0; a < count; ++a) {
    const Grad& grad = grads[a];
    const Grad::Matrix from_local = unit(a) * grad.from_local(shapes[a]);
    const auto set = [&](int b, const Grad::Matrix& local) {
      const Grad::Matrix rates = Grad::product(local, grads[b].to_local(shapes[b]));
      matrix.block(a * size, b * size, size, size) = Grad::product(from_local, rates);
    };
    Grad::Matrix own = states[a].rho * pace(a, a, states) * grad.like_relaxation();
    for (int b = 0; b < count; ++b) {
      if (b == a) continue;
      const auto loss = [&](bool by_own) {
        return grad.isotropic([&](int l, int n, int m) {
          return -linear_entry(gas_.pairs[partner(a, b).pair], partner(a, b).side, by_own, l, n, m);
        });
      };
      own += states[b].rho * pace(a, b, states) * loss(true);
      set(b, states[a].rho * pace(a, b, states) * loss(false));
    }
    set(a, own);
  }
  return matrix;
}

}  // namespace burnett::polar
