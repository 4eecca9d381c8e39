// The moments that a planar flow carries: the means of h_i(c_x) h_j(c_y) h_k(c_z) for
// i + j + k <= M0, with h_n = He_n / sqrt(n!) and c the velocity less the expansion's centre.
//
// Those of one k are a chain, on which streaming and walls act alone. A flow with no velocity along
// z needs only the even chains. The monomials v_x^i v_y^j h_k(c_z) are numbered in the same way.
#pragma once

#include <vector>

namespace burnett::polar {

struct Mode {
  int i, j, k;

  int degree() const { return i + j + k; }
};

class Modes {
 public:
  struct Chain {
    int k;
    int degree;       // the highest i + j
    int first;        // of its modes
    int first_power;  // of its rows along one ray, where it is a polynomial in the speed

    int size() const { return in_plane(degree + 1, 0); }
  };

  Modes(int degree, bool odd_chains) : degree_(degree), step_(odd_chains ? 1 : 2) {
    for (int k = 0; k <= degree; k += step_) {
      chains_.push_back({k, degree - k, size(), powers_});
      powers_ += degree - k + 1;
      for (int r = 0; r <= degree - k; ++r) {
        for (int j = 0; j <= r; ++j) list_.push_back({r - j, j, k});
      }
    }
  }

  int degree() const { return degree_; }
  bool has_odd_chains() const { return step_ == 1; }
  int size() const { return static_cast<int>(list_.size()); }
  int powers() const { return powers_; }
  const std::vector<Chain>& chains() const { return chains_; }
  const Mode& operator[](int index) const { return list_[index]; }

  // The place of (i, j) in a chain.
  static int in_plane(int i, int j) { return (i + j) * (i + j + 1) / 2 + j; }
  // -1 if it is not carried.
  int index(Mode mode) const {
    if (mode.degree() > degree_ || (step_ == 2 && mode.k % 2 != 0)) return -1;
    return chains_[step_ == 2 ? mode.k / 2 : mode.k].first + in_plane(mode.i, mode.j);
  }

 private:
  int degree_, step_, powers_ = 0;
  std::vector<Chain> chains_;
  std::vector<Mode> list_;
};

}  // namespace burnett::polar
