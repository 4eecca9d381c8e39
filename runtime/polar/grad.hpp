// Grad's thirteen moments, or the nine that are even in z, for a small change of a gas near a
// Maxwellian M. The change is taken to be M(v) sum_a e_a chi_a(xi), with xi = (v - u) / sqrt(theta)
// and chi the orthonormal polynomials of mass, momentum, energy, stress and heat flux. It is known
// by its moments U_a, the integrals of chi_a(c), which mean the same for every M.
#pragma once

#include <Eigen/Core>
#include <functional>

#include "physics/state.hpp"
#include "polar/basis.hpp"
#include "polar/gas_kernels.hpp"

namespace burnett::polar {

class Grad {
 public:
  static constexpr int most = 13;
  using Vector = Eigen::Matrix<double, Eigen::Dynamic, 1, 0, most>;
  using Matrix = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, 0, most, most>;

  // The basis must outlive this.
  explicit Grad(const Basis& basis);

  int size() const { return size_; }
  // Several times as fast as Eigen's, which is compiled for any processor.
  static Matrix product(const Matrix& a, const Matrix& b);

  // U, from all the moments; and the flux of U through a unit normal, from the values of one angle.
  Vector select(Lane<const double> moments) const;
  Vector flux_of(const double* values, int angle, geometry::Point normal) const;

  // U of the Maxwellian itself, at unit density.
  Vector of_maxwellian(const physics::Maxwellian& state) const;
  // e = matrix U, and back.
  Matrix to_local(const physics::Maxwellian& state) const;
  Matrix from_local(const physics::Maxwellian& state) const;
  // Operators on e: that with these entries between the Burnett polynomials (l, n) and (l, m), and
  // the collisions of a single gas over -p / mu.
  Matrix isotropic(const std::function<double(int l, int n, int m)>& entry) const;
  Matrix like_relaxation() const;
  // Each of these maps U to the same moments: of the flux along a vector; of the part of it that
  // goes that way; of the molecules that do; of what an acceleration adds; and of the mirror image.
  Matrix flux(const physics::Maxwellian& state, geometry::Point along) const;
  Matrix outflow(const physics::Maxwellian& state, geometry::Point along) const;
  Matrix forward_part(const physics::Maxwellian& state, geometry::Point along) const;
  Matrix push(const physics::Vector3& acceleration) const;
  Matrix mirror(geometry::Point normal) const;

  // Add the change: to a tile's moments, but for that of the Maxwellians' own unconserved ones; or
  // all of it, to the values of one angle.
  using Vectors = std::array<Vector, tile>;
  void add_moments(const TileStates& states, const Vectors& change, const Vectors& e,
                   double* moments) const;
  void add_values(const physics::Maxwellian& state, const Vector& e, int angle,
                  double* values) const;

 private:
  static constexpr int slices = 8;  // the nodes that integrate a flux of products exactly
  using SliceWeights = Eigen::Matrix<double, slices, 1>;

  Vector polynomials(const physics::Vector3& xi) const;
  Matrix change_of_frame(const physics::Vector3& shift, const Eigen::Matrix2d& turn,
                         double scale) const;
  Matrix sum_over(const physics::Maxwellian& state, geometry::Point along, bool only_forward,
                  bool as_flux) const;

  const Basis& basis_;
  int size_;
  std::vector<physics::Vector3> samples_;  // as many as the polynomials, which they determine
  Matrix from_samples_;
  // The means of chi chi' over xi_y and xi_z, at fixed values of xi_x.
  SliceWeights slice_nodes_;
  std::array<Matrix, slices> slice_products_;
  Eigen::Matrix<double, slices, slices> slice_weights_from_powers_;
};

}  // namespace burnett::polar
