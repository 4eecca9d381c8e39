// The words of a case file, each list in the order of its enumeration or variant.
#pragma once

#include <array>
#include <string_view>

namespace burnett::cases::names {

template <std::size_t count>
using List = std::array<std::string_view, count>;

inline constexpr List<7> model = {"ipl",           "hard_sphere", "vhs",      "vss",
                                  "lennard_jones", "potential",   "ab_initio"};
inline constexpr List<3> measure = {"diameter", "viscosity", "kappa"};
inline constexpr List<3> tail = {"spectral_radius", "collision_frequency", "fitted"};
inline constexpr List<2> basis = {"burnett", "half_range"};
inline constexpr List<3> scheme = {"dg", "weno5", "muscl"};
inline constexpr List<2> spacing = {"uniform", "refined"};
inline constexpr List<3> method = {"steady", "march", "transient"};
inline constexpr List<5> boundary = {"wall", "inflow", "periodic", "vacuum", "symmetry"};
inline constexpr List<6> initial = {"maxwellian", "sum",          "piecewise",
                                    "profile",    "steady_shock", "moving_shocks"};
inline constexpr List<2> direction = {"left", "right"};
inline constexpr List<5> status = {"converged", "finished", "not_converged", "failed",
                                   "interrupted"};

template <std::size_t count, class Enum>
std::string_view of(const List<count>& list, Enum value) {
  return list[static_cast<std::size_t>(value)];
}

}  // namespace burnett::cases::names
