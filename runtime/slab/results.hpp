// What is read off a flow in one dimension, in SI units.
#pragma once

#include <array>
#include <vector>

namespace burnett::slab {

// The columns of a profile, and one row of it.
namespace column {
enum Index { x, rho, ux, uy, uz, T, p, sigma_xx, sigma_xy, sigma_xz, qx, qy, qz, count };
inline constexpr std::array<const char*, count> names = {
    "x", "rho", "ux", "uy", "uz", "T", "p", "sigma_xx", "sigma_xy", "sigma_xz", "qx", "qy", "qz"};
}  // namespace column
using ProfileRow = std::array<double, column::count>;
using Profile = std::vector<ProfileRow>;

struct Frame {
  double time;
  Profile profile;
};

// The number density per unit of v_x, in s/m^4.
struct DistributionRow {
  double x, vx, f;
};

struct WallFluxes {
  double heat_flux;                    // in +x, in the wall's frame
  std::array<double, 2> shear_stress;  // xy, xz
  double pressure;                     // the normal force per area, P_xx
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
