#include "collision/mirror_axis.hpp"

#include <cassert>
#include <cmath>
#include <numbers>

#include "collision/gaunt.hpp"

namespace burnett::collision {

// The circle z = 0 fixes such a function. There, at an angle psi from x, a harmonic about x is
// P_lh(cos psi), and one about z is P_lm(0) times cos(m psi) or sin(m psi). So the map is a Fourier
// series, which equal steps over half the circle sum exactly. Even h give the cosines.
SparseMatrix to_mirror_axis(const velocity::Modes& modes) {
  assert(modes.symmetry() == physics::Symmetry::mirror);
  const int degree = modes.degree(), steps = degree + 1;
  std::vector<double> cosines(2 * steps), sines(2 * steps);
  for (int k = 0; k < 2 * steps; ++k) {
    cosines[k] = std::cos(k * std::numbers::pi / steps);
    sines[k] = std::sin(k * std::numbers::pi / steps);
  }
  const Legendre on_circle(degree, {cosines.data(), cosines.size() / 2}), at_zero(degree, {{0.0}});
  const auto norm = [](int m) { return m == 0 ? 1 : std::numbers::sqrt2; };

  std::vector<SparseMatrix::Entry> entries;
  std::vector<double> wave(steps);
  for (int l = 0; l <= degree; ++l) {
    for (int j = 0; j <= l; ++j) {
      const int m = j + (j + l) % 2;
      const bool sine = m > 0 && j == m;
      for (int k = 0; k < steps; ++k) wave[k] = (sine ? sines : cosines)[m * k % (2 * steps)];
      for (int h = sine ? 1 : 0; h <= l; h += 2) {
        const double sum = std::inner_product(wave.begin(), wave.end(), on_circle(l, h), 0.0);
        const double value = norm(h) * norm(m) * sum / (steps * at_zero(l, m)[0]);
        for (int n = 0; n < modes.radial_count(l); ++n)
          entries.push_back({modes.index(l, j, n), modes.index(l, h, n), value});
      }
    }
  }
  return {modes.size(), entries};
}

}  // namespace burnett::collision
