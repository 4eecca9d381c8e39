// What a run yields, in SI units.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/diagnostics.hpp"
#include "case/resolution.hpp"
#include "slab/results.hpp"
#include "slab/warm_start.hpp"

namespace burnett::cases {

enum class RunStatus { converged, finished, not_converged, failed, interrupted };

// What is known of a case before it is solved.
struct ProblemFigures {
  double viscosity;        // the true one, at the reference temperature
  double first_viscosity;  // its first Chapman-Enskog approximation
  double mean_free_path;   // of the initial state; ahead of a shock
  std::optional<double> knudsen;
  int unknowns;         // at each space point
  double space_points;  // a double, like the next, so that it cannot overflow
  double output_rows;   // of the final profile and the history together
  double memory_bytes;  // an upper estimate for running it and writing its results
};

struct RunResult {
  RunStatus status = RunStatus::failed;
  std::string message;  // why, unless converged or finished
  base::Diagnostics warnings;

  std::int64_t steps = 0, evaluations = 0;
  double residual = 0;
  double time = 0;       // reached; 0 for the steady method
  double time_step = 0;  // the last one not cut short by an output time; 0 for the steady method
  double seconds = 0;

  // These are filled only if the run converged or finished; the history also if it was interrupted.
  slab::Profile profile;
  slab::ProfileRow peaks{};  // of each column in the whole domain, at the end
  std::vector<slab::Frame> history;
  std::vector<slab::DistributionRow> distribution;
  std::optional<slab::WallFluxes> left_wall, right_wall;
  std::optional<slab::ShockFigures> shock;
  std::optional<slab::ChannelFlows> channel;
  std::vector<ColumnError> error_estimate;
  slab::Conservation conservation;
  std::shared_ptr<const slab::SteadySolution> solution;

  std::string symmetry;       // "axial", "mirror" or "none"
  int unknowns = 0;           // at each space point
  std::string vector_target;  // the instruction set of the kernels
};

inline bool succeeded(const RunResult& result) {
  return result.status == RunStatus::converged || result.status == RunStatus::finished;
}

}  // namespace burnett::cases
