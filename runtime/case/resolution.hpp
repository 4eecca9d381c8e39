// The settings that bear on the error of a result, and that error by its sources.
#pragma once

#include <array>
#include <string>

#include "case/problem.hpp"

namespace burnett::cases {

namespace source {
enum Index { M0, velocity, space, time, count };
inline constexpr std::array<const char*, count> names = {"M0", "velocity", "space", "time"};
}  // namespace source

// The most that a case may ask for.
inline constexpr int most_M = 200, most_nodes = 100, most_cells = 1'000'000;

struct Resolution {
  int M0;
  int velocity;  // M, or the nodes a side
  int cells;     // 0 for a homogeneous gas
  double cfl;    // 0 for the steady method

  bool operator==(const Resolution&) const = default;
};

// These take a resolved problem.
Resolution resolution_of(const Problem& problem);
Problem with_resolution(Problem problem, const Resolution& resolution);
int most_velocity(const Problem& problem);
// The case key that governs a source.
const char* key_of(const Problem& problem, int source);

// The largest error in a column, over the column's largest magnitude.
struct ColumnError {
  std::string column;
  std::array<double, source::count> parts;
  std::string limited_by;  // the key of the largest part

  double error() const;
};

}  // namespace burnett::cases
