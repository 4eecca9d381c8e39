#include "polar/grad.hpp"

#include <Eigen/LU>
#include <numbers>
#include <random>

#include "numerics/gauss.hpp"
#include "polar/dense_kernels.hpp"
#include "polar/distribution.hpp"
#include "polar/hermite.hpp"

namespace burnett::polar {
namespace {

using std::numbers::pi;

struct Term {
  int polynomial;
  Mode mode;
  double weight;
};

const double third = std::sqrt(1.0 / 3), half = std::sqrt(0.5), sixth = std::sqrt(1.0 / 6),
             fifth = std::sqrt(0.2), three_fifths = std::sqrt(0.6);

// clang-format off
const std::vector<Term> all_terms = {
    {0, {0, 0, 0}, 1}, {1, {1, 0, 0}, 1}, {2, {0, 1, 0}, 1},
    {3, {2, 0, 0}, third}, {3, {0, 2, 0}, third}, {3, {0, 0, 2}, third},
    {4, {2, 0, 0}, half}, {4, {0, 2, 0}, -half}, {5, {1, 1, 0}, 1},
    {6, {2, 0, 0}, sixth}, {6, {0, 2, 0}, sixth}, {6, {0, 0, 2}, -2 * sixth},
    {7, {3, 0, 0}, three_fifths}, {7, {1, 2, 0}, fifth}, {7, {1, 0, 2}, fifth},
    {8, {0, 3, 0}, three_fifths}, {8, {2, 1, 0}, fifth}, {8, {0, 1, 2}, fifth},
    {9, {0, 0, 1}, 1}, {10, {1, 0, 1}, 1}, {11, {0, 1, 1}, 1},
    {12, {0, 0, 3}, three_fifths}, {12, {2, 0, 1}, fifth}, {12, {0, 2, 1}, fifth}};
// clang-format on
constexpr std::array<double, Grad::most> rates = {0,       0,       0, 0, 1, 1,      1,
                                                  2.0 / 3, 2.0 / 3, 0, 1, 1, 2.0 / 3};

std::span<const Term> terms_of(int size) {
  return {all_terms.begin(), std::ranges::find(all_terms, size, &Term::polynomial)};
}

// [i][n]: the mean of h_n(c) h_i(xi) in a Gaussian. h_i(xi) times the Gaussian is its i-th
// derivative with respect to u, which shifts the index of a mean.
using LocalMeans = std::array<Factors, 4>;
LocalMeans local_means(int degree, double u, double theta) {
  LocalMeans means;
  means[0] = hermite_means(degree, u, theta);
  for (int i = 1; i < 4; ++i) {
    const double scale = std::sqrt(theta) * inverse_roots[i];
    means[i][0] = 0;
    for (int n = 1; n <= degree; ++n) means[i][n] = scale * square_roots[n] * means[i - 1][n - 1];
  }
  return means;
}

// The integrals of xi^n times the standard normal density, from `from` up.
template <int count>
Eigen::Matrix<double, count, 1> truncated_powers(double from) {
  Eigen::Matrix<double, count, 1> integrals;
  double edge = std::exp(-from * from / 2) / std::sqrt(2 * pi);
  integrals[0] = std::erfc(from * half) / 2;
  for (int n = 1; n < count; ++n, edge *= from)
    integrals[n] = edge + (n > 1 ? (n - 1) * integrals[n - 2] : 0);
  return integrals;
}

}  // namespace

Grad::Grad(const Basis& basis) : basis_(basis), size_(basis.modes().has_odd_chains() ? most : 9) {
  // Of many scattered points, those that determine the polynomials best.
  std::minstd_rand engine;
  const auto draw = [&] { return 4.0 * engine() / std::minstd_rand::max() - 2; };
  std::vector<physics::Vector3> candidates(200);
  Eigen::MatrixXd values(size_, candidates.size());
  for (int s = 0; s < values.cols(); ++s)
    values.col(s) = polynomials(candidates[s] = {draw(), draw(), draw()});
  Matrix chosen(size_, size_);
  for (int s = 0, best = 0; s < size_; ++s) {
    values.colwise().squaredNorm().maxCoeff(&best);
    chosen.col(s) = polynomials(samples_.emplace_back(candidates[best]));
    const Eigen::VectorXd direction = values.col(best).normalized();
    values -= direction * (direction.transpose() * values);
  }
  from_samples_ = chosen.inverse();

  const numerics::GaussRule along = numerics::gauss_hermite(slices),
                            across = numerics::gauss_hermite(4);
  Eigen::Matrix<double, slices, slices> powers;
  for (int j = 0; j < slices; ++j) {
    slice_nodes_[j] = along.nodes[j];
    for (int n = 0; n < slices; ++n) powers(n, j) = std::pow(along.nodes[j], n);
    slice_products_[j].setZero(size_, size_);
    for (int a = 0; a < 4; ++a) {
      for (int b = 0; b < 4; ++b) {
        const Vector chi = polynomials({along.nodes[j], across.nodes[a], across.nodes[b]});
        slice_products_[j] += across.weights[a] * across.weights[b] * chi * chi.transpose();
      }
    }
  }
  slice_weights_from_powers_ = powers.inverse();
}

Grad::Matrix Grad::product(const Matrix& a, const Matrix& b) {
  const int n = static_cast<int>(a.rows());
  const Matrix other = -b.transpose();
  Matrix result = Matrix::Zero(n, n);
  subtract_product(n, n, n, {a.data(), n}, {other.data(), n}, {result.data(), n});
  return result;
}

// The sums of all_terms, written out.
Grad::Vector Grad::polynomials(const physics::Vector3& xi) const {
  const auto [x, y, z] = xi;
  const double square = x * x + y * y + z * z, heat = fifth * half * (square - 5);
  const std::array<double, most> chi = {1,
                                        x,
                                        y,
                                        sixth * (square - 3),
                                        (x * x - y * y) / 2,
                                        x * y,
                                        sixth * half * (square - 3 * z * z),
                                        heat * x,
                                        heat * y,
                                        z,
                                        x * z,
                                        y * z,
                                        heat * z};
  return Vector::Map(chi.data(), size_);
}

// chi(shift + scale turn xi) = matrix chi(xi)
Grad::Matrix Grad::change_of_frame(const physics::Vector3& shift, const Eigen::Matrix2d& turn,
                                   double scale) const {
  Matrix values(size_, size_);
  for (int s = 0; s < size_; ++s) {
    const Eigen::Vector2d turned = scale * turn * Eigen::Vector2d(samples_[s][0], samples_[s][1]);
    values.col(s) = polynomials(
        {shift[0] + turned[0], shift[1] + turned[1], shift[2] + scale * samples_[s][2]});
  }
  return product(values, from_samples_);
}

Grad::Vector Grad::select(Lane<const double> moments) const {
  Vector result = Vector::Zero(size_);
  for (const Term& term : terms_of(size_))
    result[term.polynomial] += term.weight * moments[basis_.modes().index(term.mode)];
  return result;
}

Grad::Vector Grad::flux_of(const double* values, int angle, geometry::Point normal) const {
  const geometry::Point direction = basis_.nodes().directions[angle];
  const int step = basis_.modes().has_odd_chains() ? 1 : 2;
  Vector result = Vector::Zero(size_);
  for (int s = 0; s < basis_.speeds(); ++s) {
    const geometry::Point c = basis_.speed_row()[s] * direction - basis_.centre();
    const Factors x = hermite_means(3, c.x, 0), y = hermite_means(3, c.y, 0);
    for (const Term& term : terms_of(size_)) {
      result[term.polynomial] += term.weight * basis_.weighted_power(1)[s] * x[term.mode.i] *
                                 y[term.mode.j] * values[term.mode.k / step * basis_.stride() + s];
    }
  }
  return basis_.nodes().angle_weights[angle] * dot(direction, normal) * result;
}

Grad::Vector Grad::of_maxwellian(const physics::Maxwellian& state) const {
  return from_local(state).col(0);
}

Grad::Matrix Grad::to_local(const physics::Maxwellian& state) const {
  const double scale = 1 / std::sqrt(state.theta);
  return change_of_frame({-scale * state.u[0], -scale * state.u[1], -scale * state.u[2]},
                         Eigen::Matrix2d::Identity(), scale);
}

Grad::Matrix Grad::from_local(const physics::Maxwellian& state) const {
  return change_of_frame(state.u, Eigen::Matrix2d::Identity(), std::sqrt(state.theta));
}

// A Burnett polynomial with n = 1 has the opposite sign of its chi.
Grad::Matrix Grad::isotropic(const std::function<double(int l, int n, int m)>& entry) const {
  constexpr std::array<int, 3> families[] = {{0, 0, 3}, {1, 1, 7}, {1, 2, 8}, {1, 9, 12}};
  Matrix matrix = Matrix::Identity(size_, size_) * entry(2, 0, 0);
  for (const auto& [l, low, high] : families) {
    if (high >= size_) continue;
    matrix(low, low) = entry(l, 0, 0);
    matrix(low, high) = -entry(l, 0, 1);
    matrix(high, low) = -entry(l, 1, 0);
    matrix(high, high) = entry(l, 1, 1);
  }
  return matrix;
}

Grad::Matrix Grad::like_relaxation() const {
  return Vector::Map(rates.data(), size_).asDiagonal();
}

// The mean of a . grad chi, where h_n' = sqrt(n) h_(n-1).
Grad::Matrix Grad::push(const physics::Vector3& acceleration) const {
  Matrix local = Matrix::Zero(size_, size_);
  for (const Term& term : terms_of(size_)) {
    for (const Term& lower : terms_of(size_)) {
      const Mode a = term.mode, b = lower.mode;
      if (a.degree() != b.degree() + 1 || a.i < b.i || a.j < b.j || a.k < b.k) continue;
      const int axis = a.i > b.i ? 0 : a.j > b.j ? 1 : 2;
      local(term.polynomial, lower.polynomial) += term.weight * lower.weight * acceleration[axis] *
                                                  square_roots[std::array{a.i, a.j, a.k}[axis]];
    }
  }
  return local;
}

// In the frame of the gas, with its first axis along the vector.
Grad::Matrix Grad::sum_over(const physics::Maxwellian& state, geometry::Point along,
                            bool only_forward, bool as_flux) const {
  const geometry::Point n = unit(along), u{state.u[0], state.u[1]};
  const double width = std::sqrt(state.theta), drift = dot(u + basis_.centre(), n) / width;
  const SliceWeights weights =
      slice_weights_from_powers_ * truncated_powers<slices>(only_forward ? -drift : -30);
  Matrix local = Matrix::Zero(size_, size_);
  for (int j = 0; j < slices; ++j)
    local += weights[j] * (as_flux ? drift + slice_nodes_[j] : 1) * slice_products_[j];

  const Eigen::Matrix2d turn = (Eigen::Matrix2d() << n.x, -n.y, n.y, n.x).finished();
  const physics::Vector3 back = {-dot(u, n) / width, -cross(n, u) / width, -state.u[2] / width};
  const Matrix from_moments = product(local, change_of_frame(back, turn.transpose(), 1 / width));
  return (as_flux ? length(along) * width : 1) *
         product(change_of_frame(state.u, turn, width), from_moments);
}

Grad::Matrix Grad::flux(const physics::Maxwellian& state, geometry::Point along) const {
  return sum_over(state, along, false, true);
}

Grad::Matrix Grad::outflow(const physics::Maxwellian& state, geometry::Point along) const {
  return sum_over(state, along, true, true);
}

Grad::Matrix Grad::forward_part(const physics::Maxwellian& state, geometry::Point along) const {
  return sum_over(state, along, true, false);
}

Grad::Matrix Grad::mirror(geometry::Point normal) const {
  const Eigen::Vector2d n(normal.x, normal.y);
  const geometry::Point shift = -2 * dot(basis_.centre(), normal) * normal;
  return change_of_frame({shift.x, shift.y, 0}, Eigen::Matrix2d::Identity() - 2 * n * n.transpose(),
                         1);
}

void Grad::add_moments(const TileStates& states, const Vectors& change, const Vectors& e,
                       double* moments) const {
  constexpr int most_terms = 24;
  std::array<Mode, most_terms> shapes;
  alignas(simd::cache_line) std::array<double, most_terms * tile> amounts;
  std::size_t count = 0;
  for (const Term& term : terms_of(size_)) {
    if (rates[term.polynomial] == 0) {
      double* row = moments + basis_.modes().index(term.mode) * tile;
      for (int p = 0; p < tile; ++p) row[p] += term.weight * change[p][term.polynomial];
    } else {
      for (int p = 0; p < tile; ++p)
        amounts[count * tile + p] = term.weight * e[p][term.polynomial];
      shapes[count++] = term.mode;
    }
  }
  add_shapes(basis_.modes(), states, {shapes.data(), count}, amounts.data(), moments);
}

void Grad::add_values(const physics::Maxwellian& state, const Vector& e, int angle,
                      double* values) const {
  const LocalMeans z = local_means(basis_.modes().degree(), state.u[2], state.theta);
  const geometry::Point u = basis_.centre() + geometry::Point{state.u[0], state.u[1]};
  for (int s = 0; s < basis_.speeds(); ++s) {
    const geometry::Point xi = (1 / std::sqrt(state.theta)) *
                               (basis_.speed_row()[s] * basis_.nodes().directions[angle] - u);
    const Factors x = hermite_means(3, xi.x, 0), y = hermite_means(3, xi.y, 0);
    const double bell =
        std::exp(std::max(-dot(xi, xi) / 2, least_exponent)) / (2 * pi * state.theta);
    std::array<double, 4> by_degree{};
    for (const Term& term : terms_of(size_))
      by_degree[term.mode.k] += term.weight * e[term.polynomial] * x[term.mode.i] * y[term.mode.j];
    for (int k = 0; k < basis_.chains(); ++k) {
      const int n = basis_.modes().chains()[k].k;
      for (int i = 0; i < 4; ++i) values[k * basis_.stride() + s] += bell * by_degree[i] * z[i][n];
    }
  }
}

}  // namespace burnett::polar
