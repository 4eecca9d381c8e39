// Walking over the modes (l, n) of the m = 0 tensor.
#pragma once

#include <vector>

namespace burnett::coefgen {

struct Mode {
  int l, n;

  int degree() const { return l + 2 * n; }
};

// In order of degree, then n.
inline std::vector<Mode> modes_up_to(int degree) {
  std::vector<Mode> modes;
  for (int d = 0; d <= degree; ++d) {
    for (int n = 0; 2 * n <= d; ++n) modes.push_back({d - 2 * n, n});
  }
  return modes;
}

// Calls visit(row, first, second) for every three modes up to that degree.
template <typename Visit>
void for_each_triple(int degree, Visit visit) {
  const std::vector<Mode> modes = modes_up_to(degree);
  for (const Mode& row : modes) {
    for (const Mode& first : modes) {
      for (const Mode& second : modes) visit(row, first, second);
    }
  }
}

}  // namespace burnett::coefgen
