// The velocity basis of a planar flow: f = sum_k g_k(v_x, v_y) omega(c_z) h_k(c_z), with each g_k
// held at the polar nodes. omega is the standard normal density. Velocities are in units of the
// expansion's thermal speed, and count along z from its centre.
//
// Along a ray a polynomial is one in the speed alone, so sums over the nodes go by monomials: first
// over the speeds, then over the angles.
#pragma once

#include <Eigen/Core>

#include "collision/operator.hpp"
#include "polar/modes.hpp"
#include "polar/nodes.hpp"
#include "simd/aligned.hpp"

namespace burnett::polar {

// Without its zeros.
collision::SparseMatrix sparse(const Eigen::MatrixXd& matrix);

class Basis {
 public:
  // Throws InputError if the nodes are too few to tell the modes apart.
  Basis(Modes modes, Nodes nodes, geometry::Point centre);

  const Modes& modes() const { return modes_; }
  const Nodes& nodes() const { return nodes_; }
  geometry::Point centre() const { return centre_; }

  int angles() const { return static_cast<int>(nodes_.directions.size()); }
  int speeds() const { return static_cast<int>(nodes_.speeds.size()); }
  int chains() const { return static_cast<int>(modes_.chains().size()); }
  // The values of one angle are [chain][speed], each row padded with zeros to this length.
  int stride() const { return stride_; }
  int ray_size() const { return chains() * stride_; }

  // Rows over the speeds. In the padding the speed is 1, and the others are 0.
  const double* speed_row() const { return speed_row_.data(); }
  const double* slowness_row() const { return slowness_row_.data(); }
  // The weight times speed^r, for r <= M0 + 1.
  const double* weighted_power(int r) const { return &weighted_powers_[r * stride_]; }
  // The expansion's Gaussian in the plane.
  const double* gaussian(int angle) const { return &gaussian_[angle * stride_]; }
  // cos^i sin^j, in the order of a chain.
  const double* monomials(int angle) const { return &monomials_[angle * plane_size()]; }
  int plane_size() const { return modes_.chains()[0].size(); }

  // From sums of monomials to moments: for all chains, and for the first alone.
  const collision::SparseMatrix& to_moments() const { return to_moments_; }
  const collision::SparseMatrix& to_plane_moments() const { return to_plane_moments_; }
  // From moments to the polynomial, in monomials, whose product with the Gaussian has just those
  // moments at the nodes.
  const collision::SparseMatrix& lift() const { return lift_; }

 private:
  void tabulate();
  Eigen::MatrixXd gram_matrix() const;

  Modes modes_;
  Nodes nodes_;
  geometry::Point centre_;
  int stride_;
  simd::AlignedVector speed_row_, slowness_row_, weighted_powers_, gaussian_;
  std::vector<double> monomials_;
  collision::SparseMatrix to_moments_, to_plane_moments_, lift_;
};

}  // namespace burnett::polar
