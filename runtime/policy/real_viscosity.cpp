#include "policy/real_viscosity.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace burnett::policy {
namespace {

constexpr double first_temperature = 25;  // K; each of the next is sqrt(2) times the last
constexpr int temperatures = 21;

struct RealGas {
  std::string_view name;
  std::array<double, temperatures> micropascal_seconds;
};

// What `burnett transport` gives for the ab initio potentials, so that a run need not open their
// tables. Those of helium are raised by the quantum effect, 1.2% at 100 K and falling as T^-1.8.
constexpr std::array<RealGas, 5> real_gases{{
    {"helium", {3.934, 4.873, 6.082, 7.614, 9.551, 12.01, 15.13, 19.13, 24.26, 30.89, 39.49,
                50.7,  65.39, 84.78, 110.5, 145,   191.6, 255,   342.5, 464.7, 638}},
    {"neon", {3.946, 5.53,  7.745, 10.66, 14.29, 18.71, 24.05, 30.57, 38.61, 48.64, 61.27,
              77.28, 97.67, 123.8, 157.3, 200.6, 256.7, 329.6, 425,   550.1, 715.2}},
    {"argon", {2.476, 3.262, 4.325, 5.856, 8.126, 11.4,  15.86, 21.57, 28.61, 37.15, 47.53,
               60.31, 76.23, 96.28, 121.8, 154.4, 196.3, 250.7, 321.4, 414.3, 536.9}},
    {"krypton", {2.853, 3.764, 4.956, 6.568, 8.893, 12.34, 17.32, 24.08, 32.76, 43.45, 56.43,
                 72.25, 91.74, 116.1, 146.8, 185.9, 236.1, 300.9, 385.1, 495.2, 640.2}},
    {"xenon", {2.744, 3.622, 4.773, 6.277, 8.314, 11.25, 15.61, 21.88, 30.39, 41.3, 54.75,
               71.09, 91.03, 115.6, 146.5, 185.4, 235.2, 299.3, 382.3, 490.6, 633}},
}};

}  // namespace

// A power law between neighbours, and beyond the ends.
std::optional<double> real_viscosity(std::string_view gas, double temperature) {
  const auto* found = std::ranges::find(real_gases, gas, &RealGas::name);
  if (found == real_gases.end()) return std::nullopt;
  const double place = 2 * std::log2(temperature / first_temperature);
  const int below = std::clamp(static_cast<int>(place), 0, temperatures - 2);
  const auto& values = found->micropascal_seconds;
  return 1e-6 * values[below] * std::pow(values[below + 1] / values[below], place - below);
}

}  // namespace burnett::policy
