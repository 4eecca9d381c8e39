// The Boltzmann collision operator on Burnett coefficients, for other transport codes.
// The manual's page on the library defines the polynomials and the units.
#pragma once

#include <memory>
#include <span>

#include "burnett/table.hpp"

#pragma GCC visibility push(default)
namespace burnett {
inline namespace v1 {

// The polynomial p_lmn, of degree l + 2n. It has cos(m phi) if m >= 0, and sin(|m| phi) if m < 0.
struct ModeIndex {
  int l, m, n;
};

// Which modes a vector holds. Fewer are much faster.
enum class Harmonics {
  axial = 0,   // m = 0: f is symmetric about the x axis
  mirror = 1,  // m >= 0: f is even in v_z
  all = 2,
};

class Collisions {
 public:
  Collisions(const Table& table, int M0, Harmonics harmonics);

  // The modes of a vector: all up to degree M0, ordered by degree, then l, then m.
  std::span<const ModeIndex> modes() const;

  // q = Q(f, f) - Q(M, M), where M is the Maxwellian of f, for any number of vectors that lie one
  // after the other. q has the size of f, and may be f. Runs on the calling thread. If a value is
  // not finite or a density is not positive, throws InputError and leaves q as it was.
  void apply(std::span<const double> f, std::span<double> q) const;

 private:
  struct Contents;
  std::shared_ptr<const Contents> contents_;
};

}  // namespace v1
}  // namespace burnett
#pragma GCC visibility pop
