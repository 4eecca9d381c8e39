// What a planar run yields, in SI units.
#pragma once

#include <optional>

#include "case/result.hpp"
#include "plane/observables.hpp"
#include "plane_io/problem.hpp"

namespace burnett::plane_output {

using geometry::Point;

struct ProfileRow {
  Point place;
  plane::Gas gas;
};

struct SurfaceRow {
  plane::EdgePoint point;
  plane::SurfaceLoad load;
};

// For each metre of span.
struct Totals {
  int boundary;
  double length = 0;
  physics::Vector3 force{};
  double heat = 0, mass_flow = 0, energy = 0;
  double temperature = 0;  // the mean over its length
  std::vector<double> species_flow{};
};

// The columns of profile.csv after x and y: the first of plane_io::judged_columns, then those of
// each species.
inline constexpr int gas_columns = 11;
std::vector<double> columns_of(const plane::Gas& gas);

std::vector<ProfileRow> profile_of(const plane::Setup& setup, const plane::Solution& solution,
                                   const std::vector<Point>& places);
std::vector<SurfaceRow> surface_of(const plane::Setup& setup, const plane::Solution& solution);
// Whether a wall of this boundary finds its own temperature.
bool is_adiabatic(const plane_io::Boundary& boundary);
// For each boundary that the gas touches.
std::vector<Totals> totals_of(const std::vector<SurfaceRow>& surface);

// What is known of a case before it is solved.
struct Figures {
  double viscosity, first_viscosity, mean_free_path, knudsen;
  int unknowns;  // at each space point
  double cells, points;
  double memory_bytes;  // of one rank, an upper estimate
};

struct Result {
  cases::RunStatus status = cases::RunStatus::failed;
  std::string message;  // why, unless it converged
  base::Diagnostics warnings;
  std::int64_t evaluations = 0;        // the sweeps at the result's own resolution
  std::int64_t other_evaluations = 0;  // those for its start and its checks
  double residual = 0, seconds = 0;

  // These are filled only if it converged; the field, on the first rank alone.
  std::vector<ProfileRow> profile;
  std::vector<SurfaceRow> surface;
  plane::Field field;
  plane::Drive drive;
  std::vector<cases::ColumnError> error_estimate;

  bool converged() const { return status == cases::RunStatus::converged; }
};

}  // namespace burnett::plane_output
