// The steady solver's iteration, g <- g + P R(g) under Anderson acceleration. R is the DG rate with
// the mass pin. P approximates minus the inverse of its Jacobian, by a sweep and the coarse level.
#pragma once

#include <optional>
#include <vector>

#include "solve/anderson.hpp"
#include "solve/coarse_level.hpp"
#include "solve/progress.hpp"
#include "space/sweep.hpp"

namespace burnett {

// The degree of the coarse level, and how many past steps the acceleration keeps.
int coarse_degree(const Problem& resolved);
int anderson_depth(double field_bytes);

class SteadyIteration {
 public:
  // stopped: by an interrupt or by solve.max_steps.
  enum class Outcome { reached, stalled, stopped };

  struct Goal {
    double tolerance;
    double reduction = 0;  // of the first residual, which also suffices
    double time_step = 0;  // if not 0, solve for a backward Euler step of this length instead
    int patience;          // the iterations in which the residual must fall to a third
  };

  // Counts its evaluations and records the residual in `result`. All three must outlive this.
  SteadyIteration(Flow& flow, const RunControl& control, RunResult& result);

  // P is built around g as it comes. If it stalls, g is the best iterate.
  Outcome iterate(Field& g, const Goal& goal);

  // The largest of 1, 1/2, 1/4, ... for which g + share x step keeps a good part of its density and
  // temperature everywhere; 0 if none does.
  double safe_share(const Field& g, const Field& step) const;

 private:
  void build(const Field& g, double inertia);
  void find_correction(const Field& g, const Field& start, double inertia);
  double departure_from_uniform(const Field& g) const;

  Flow& flow_;
  const RunControl& control_;
  RunResult& result_;
  bool shock_;
  std::optional<MassPin> pin_;
  Sweep sweep_;
  std::optional<CoarseLevel> coarse_;

  std::vector<double> damping_;
  Field correction_;
  Anderson anderson_;
  Invariants totals_{};
  Interval report_{seconds_between_reports};
};

}  // namespace burnett
