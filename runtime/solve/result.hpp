// What a run yields, in SI units.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/warnings.hpp"
#include "solve/problem.hpp"

namespace burnett {

enum class RunStatus { converged, finished, not_converged, failed, interrupted };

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

struct ColumnError {
  column::Index column;
  double error;                // the largest error over the column's largest magnitude
  double M0, velocity, space;  // the parts of it
  std::string limited_by;      // the case key that would reduce it most
};

// A steady solution from which a neighbouring problem can start.
struct SteadySolution;

struct RunResult {
  RunStatus status = RunStatus::failed;
  std::string message;  // why, unless converged or finished
  Warnings warnings;

  std::int64_t steps = 0, evaluations = 0;
  double residual = 0;
  double time = 0;       // reached; 0 for the steady method
  double time_step = 0;  // the last one not cut short by an output time; 0 for the steady method
  double seconds = 0;

  // These are filled only if the run converged or finished; the history also if it was interrupted.
  Profile profile;
  std::vector<Frame> history;
  std::vector<DistributionRow> distribution;
  std::optional<WallFluxes> left_wall, right_wall;
  std::optional<ShockFigures> shock;
  std::vector<ColumnError> error_estimate;
  Conservation conservation;
  std::shared_ptr<const SteadySolution> solution;

  std::string symmetry;       // "axial", "mirror" or "none"
  int unknowns = 0;           // at each space point
  std::string vector_target;  // the instruction set of the kernels
};

inline bool succeeded(const RunResult& result) {
  return result.status == RunStatus::converged || result.status == RunStatus::finished;
}

}  // namespace burnett
