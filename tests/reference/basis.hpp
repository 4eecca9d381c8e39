// The paper's complex Burnett polynomials p_lmn (section 2.2) and what it derives for them.
// Velocities are c = (v - ubar) / sqrt(thetabar), so ubar = 0 and thetabar = 1 in its formulas.
#pragma once

#include <Eigen/Core>
#include <Eigen/SparseCore>
#include <complex>
#include <vector>

namespace paper {

using Complex = std::complex<double>;
using Coefficients = Eigen::VectorXcd;

struct Mode {
  int l, m, n;
  int degree() const { return l + 2 * n; }
  bool odd() const { return (l + m) % 2 != 0; }  // in c_x
};

// All (M + 1)(M + 2)(M + 3) / 6 modes with l + 2n <= M, ordered by m, then l, then n.
class Basis {
 public:
  explicit Basis(int M);

  int degree() const { return M_; }
  int size() const { return static_cast<int>(modes_.size()); }
  const Mode& mode(int i) const { return modes_[i]; }
  bool has(int l, int m, int n) const { return l >= std::abs(m) && n >= 0 && l + 2 * n <= M_; }
  int index(int l, int m, int n) const { return first_[(m + M_) * (M_ + 1) + l] + n; }
  // The modes of one m are consecutive.
  int first_of(int m) const { return index(std::abs(m), m, 0); }
  int count_of(int m) const { return index(M_, m, 0) + 1 - first_of(m); }

 private:
  int M_;
  std::vector<Mode> modes_;
  std::vector<int> first_;
};

// p_lmn(c) = radial(l, n, |c|) angular(M, m, c_x / |c|)[l] exp(i m phi), for l <= M. The square of
// the angular factor has the mean 1 over [-1, 1].
double radial(int l, int n, double speed);
Eigen::ArrayXd angular(int M, int m, double cosine);

// Every p_lmn at one velocity.
Coefficients polynomials(const Basis& basis, const Eigen::Vector3d& c);

struct Maxwellian {
  double rho;
  Eigen::Vector3d u;
  double theta;
};

// The coefficients of a Maxwellian, by Theorem 1.
void expand(const Basis& basis, const Maxwellian& state, Eigen::Ref<Coefficients> result);

// The Maxwellian with the density, momentum and energy of f.
Maxwellian equilibrium(const Basis& basis, const Eigen::Ref<const Coefficients>& f);

struct Fluxes {
  Eigen::Matrix3d stress;  // without the pressure
  Eigen::Vector3d heat;
};
Fluxes fluxes(const Basis& basis, const Eigen::Ref<const Coefficients>& f);

// The matrix A of section 3.3, which multiplies by drift + c_x: at most five entries a row.
Eigen::SparseMatrix<double, Eigen::RowMajor> streaming_matrix(const Basis& basis, double drift);

}  // namespace paper
