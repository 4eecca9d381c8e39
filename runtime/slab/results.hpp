// What is read off a flow in one dimension, in SI units.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

namespace burnett::slab {

// The columns of a profile, and one row of it.
namespace column {
enum Index { x, rho, ux, uy, uz, T, p, sigma_xx, sigma_xy, sigma_xz, qx, qy, qz, count };
inline constexpr std::array<const char*, count> names = {
    "x", "rho", "ux", "uy", "uz", "T", "p", "sigma_xx", "sigma_xy", "sigma_xz", "qx", "qy", "qz"};

// A mixture's row goes on with these, for each species in turn.
inline constexpr std::array of_species = {rho, ux, uy, uz, T};
inline constexpr int per_species = of_species.size();

// What a column of either part holds.
inline Index quantity(int index) {
  return index < count ? static_cast<Index>(index) : of_species[(index - count) % per_species];
}

// For species with these ids; a single gas has none.
inline std::vector<std::string> all_names(const std::vector<std::string>& ids) {
  std::vector<std::string> all(names.begin(), names.end());
  for (const std::string& id : ids) {
    for (const Index index : of_species) all.push_back(names[index] + ("_" + id));
  }
  return all;
}
}  // namespace column
using ProfileRow = std::vector<double>;
using Profile = std::vector<ProfileRow>;

struct Frame {
  double time;
  Profile profile;
};

// The number density per unit of v_x, in s/m^4.
struct DistributionRow {
  double x, vx, f;
  std::vector<double> by_species{};  // of a mixture
};

struct WallFluxes {
  double heat_flux;                     // in +x, in the wall's frame
  std::array<double, 2> shear_stress;   // xy, xz
  double pressure;                      // the normal force per area, P_xx
  std::optional<double> temperature{};  // of an adiabatic wall
  std::optional<double> mass_flux{};    // in +x, through a wall with a vapour
};

// Along y, per metre of width: the integrals over the gap of rho uy and of qy.
struct ChannelFlows {
  double mass_flow, heat_flow;
};

struct ShockFigures {
  double inverse_thickness;  // upstream mean free path x steepest density slope / density jump
  double peak_sigma_xx, peak_qx;
};

// The change of each total, less what crossed the boundaries, relative to the total (for momentum,
// to mass x thermal speed). For the steady method: the net flux, relative to the one-way flux.
struct Conservation {
  double mass = 0, momentum = 0, energy = 0;
};

}  // namespace burnett::slab
