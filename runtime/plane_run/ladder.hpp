// The way to the first result of a run that is asked for an accuracy. It leads through coarser
// solutions, each of which starts the next and differs from it in one source of error. So the run
// knows its errors when it gets there, and has chosen M0 where that costs little.
#pragma once

#include "plane_policy/error_model.hpp"
#include "plane_run/solver.hpp"

namespace burnett::plane_run {

class Ladder {
 public:
  // Both must outlive this.
  Ladder(Job& job, Solver& solver) : job_(job), problem_(job.input.problem), solver_(solver) {}

  // From the rough solution to one step below the job's resolution, which it may raise. It gives
  // the last usable solution on the way, or an interrupted one.
  Solved climb(Solved rough);
  // If both converged, and they are one step apart in one source, notes the error from it that the
  // finer one has. The rough solution is too far from converged to count.
  void measure(const Solved& coarse, const Solved& fine);
  // For a result that takes another's place. Forgets the parts that it cannot measure and that may
  // have changed.
  void follow(const Solved& last, const Solved& next);

  plane_policy::Parts& parts() { return parts_; }

 private:
  bool go_to(const Resolution& next, Solved& solved);
  bool step_to(const Resolution& next, Solved& solved);
  bool nodes_last(const Resolution& target) const;
  bool has_room_for(const Resolution& next, const Resolution& first) const;
  bool choose_degree(Resolution& target, Solved& solved);
  plane_policy::Step step_between(int source, const Solved& coarse, const Solved& fine) const;

  Job& job_;
  plane_io::Problem& problem_;
  Solver& solver_;
  plane_policy::Parts parts_;
};

}  // namespace burnett::plane_run
