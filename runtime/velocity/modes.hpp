// The real Burnett polynomials p_lmn that a flow of a given symmetry needs.
//
// The polar axis is x. Harmonics are cos(m phi) and sin(m phi), without the Condon-Shortley sign,
// so that p_100 = c_x, p_11c0 = c_y and p_11s0 = c_z.
#pragma once

#include <vector>

#include "physics/symmetry.hpp"

namespace burnett::velocity {

struct Harmonic {
  int m;
  bool sine;
};

// Harmonics are numbered by rising m, the cosine before the sine. This counts those with m <= l.
inline int harmonic_count(physics::Symmetry symmetry, int l) {
  if (symmetry == physics::Symmetry::axial) return 1;
  if (symmetry == physics::Symmetry::nearly_axial) return l == 0 ? 1 : 2;
  return symmetry == physics::Symmetry::mirror ? l + 1 : 2 * l + 1;
}

inline Harmonic harmonic(physics::Symmetry symmetry, int index) {
  if (symmetry != physics::Symmetry::none) return {index, false};
  return {(index + 1) / 2, index > 0 && index % 2 == 0};
}

struct Mode {
  int l, m;
  bool sine;
  int n;
};

// The modes with l + 2n <= degree, ordered by the parity of l, then l, the harmonic and n. With
// axial symmetry that is the order of the table.
class Modes {
 public:
  Modes(int degree, physics::Symmetry symmetry)
      : degree_(degree), symmetry_(symmetry), first_(degree + 1) {
    for (int parity = 0; parity < 2; ++parity) {
      for (int l = parity; l <= degree; l += 2) {
        first_[l] = size();
        for (int h = 0; h < harmonic_count(symmetry, l); ++h) {
          const auto [m, sine] = harmonic(symmetry, h);
          for (int n = 0; n < radial_count(l); ++n) list_.push_back({l, m, sine, n});
        }
      }
    }
  }

  int degree() const { return degree_; }
  physics::Symmetry symmetry() const { return symmetry_; }
  int size() const { return static_cast<int>(list_.size()); }
  const Mode& operator[](int index) const { return list_[index]; }

  int radial_count(int l) const { return (degree_ - l) / 2 + 1; }
  int index(int l, int harmonic_index, int n) const {
    return first_[l] + harmonic_index * radial_count(l) + n;
  }

 private:
  int degree_;
  physics::Symmetry symmetry_;
  std::vector<int> first_;
  std::vector<Mode> list_;
};

}  // namespace burnett::velocity
