#include "plane_run/solver.hpp"

#include <omp.h>

#include <thread>

#include "plane/world.hpp"
#include "plane_policy/plan.hpp"
#include "plane_policy/tuning.hpp"
#include "plane_run/settling.hpp"

namespace burnett::plane_run {
namespace {

// OpenMP's own default is the cores that this rank is bound to, which may be all of them.
int usual_threads() {
  if (std::getenv("OMP_NUM_THREADS") != nullptr) return omp_get_max_threads();
  const int share = static_cast<int>(std::thread::hardware_concurrency()) / plane::ranks_here();
  return std::clamp(share, 1, omp_get_max_threads());
}

}  // namespace

Solver::Solver(Job& job, int threads, solvers::Monitor monitor)
    : job_(job), threads_(threads > 0 ? threads : usual_threads()), monitor_(std::move(monitor)) {}

plane::Setup Solver::set_up(const Resolution& resolution) {
  checked_figures(job_, resolution);
  if (meshes_.empty() || meshes_.front() != job_.mesh) meshes_ = {job_.mesh};
  while (std::ssize(meshes_) <= resolution.refinement)
    meshes_.push_back(std::make_shared<geometry::Mesh>(plane::halved(*meshes_.back())));
  return plane_policy::make_setup(job_.input.problem, job_.survey, resolution,
                                  meshes_[resolution.refinement]);
}

Solved Solver::solve(const Resolution& resolution, plane::Setup setup,
                     plane::SteadyControl control) {
  control.threads = threads_;
  control.monitor = monitor_;
  if (!job_.input.problem.settings.accuracy.empty() &&
      setup.tolerance < plane_policy::rough_tolerance)
    control.is_settled = Settling(job_.input.problem, setup);
  const physics::GasTables table =
      resolution.M0 <= job_.table.degree() ? job_.table : job_.tables(resolution.M0);
  plane::SteadyResult steady =
      plane::solve_steady(setup, plane_policy::make_tensors(job_.survey, table, setup), control);
  table.check_unchanged();
  sweeps_ += steady.sweeps - control.sweeps_so_far;
  return {resolution, std::move(setup), std::move(steady)};
}

Solved Solver::solve_aside(const Resolution& resolution, const plane::Solution* start,
                           double tolerance, double rarefaction) {
  plane::Setup setup = set_up(resolution);
  setup.collisions.unit_rate /= rarefaction;
  setup.shock_cell *= rarefaction;
  setup.tolerance = tolerance;
  setup.max_steps = plane_policy::most_sweeps_aside;
  setup.tuning.patience /= 4;
  plane::SteadyControl control;
  control.start = start;
  return solve(resolution, std::move(setup), control);
}

}  // namespace burnett::plane_run
