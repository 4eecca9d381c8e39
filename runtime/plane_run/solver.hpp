// Solves one job at any resolution, and keeps count.
#pragma once

#include "plane/steady.hpp"
#include "plane_run/job.hpp"

namespace burnett::plane_run {

struct Solved {
  Resolution resolution;
  plane::Setup setup;
  plane::SteadyResult steady;

  bool converged() const { return steady.outcome == plane::SteadyResult::Outcome::converged; }
  bool interrupted() const { return steady.outcome == plane::SteadyResult::Outcome::interrupted; }
  // As a start for another.
  bool is_usable() const { return !interrupted() && steady.residual < 0.3; }
  const plane::Solution* if_usable() const { return is_usable() ? &steady.solution : nullptr; }
};

class Solver {
 public:
  // The job must outlive this. With 0 threads, the ranks of a machine share its cores.
  Solver(Job& job, int threads, solvers::Monitor monitor);

  // On the job's present mesh, and with a larger table if the degree asks for one. Throws as
  // checked_figures() does.
  plane::Setup set_up(const Resolution& resolution);
  Solved solve(const Resolution& resolution, plane::Setup setup, plane::SteadyControl control);
  // For a start or a comparison: from a solution if there is one, to this tolerance, and
  // with a mean free path that many times as long as the true one.
  Solved solve_aside(const Resolution& resolution, const plane::Solution* start, double tolerance,
                     double rarefaction = 1);

  std::int64_t sweeps() const { return sweeps_; }

 private:
  Job& job_;
  int threads_;
  solvers::Monitor monitor_;
  std::vector<SharedMesh> meshes_;  // by refinement
  std::int64_t sweeps_ = 0;
};

}  // namespace burnett::plane_run
