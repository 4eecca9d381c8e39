// A result beside those of the same flow at other resolutions.
#pragma once

#include <list>
#include <stdexcept>

#include "policy/error_model.hpp"
#include "run/solve.hpp"

namespace burnett::run {

// One of those gave no result.
struct NoComparison : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// Solves at another resolution, for a comparison alone: with no checkpoint, and with results at the
// positions `x` unless that is empty.
cases::RunResult solve_aside(const policy::Plan& plan, const cases::Resolution& resolution,
                             std::vector<double> x, const RunControl& control);

// The peak of sigma_xx, over that of the pressure.
inline double stress_share(const cases::RunResult& result) {
  return result.peaks[slab::column::sigma_xx] / result.peaks[slab::column::p];
}

// A Sampler, which solves at each resolution once.
class Comparison {
 public:
  // reported: the final profile, as the user gets it. whole: the history too; and a column that is
  // small only where the user looks, or only at the end, counts against a larger peak.
  enum class View { reported, whole };

  // All three must outlive this.
  Comparison(const policy::Plan& plan, const cases::RunResult& result, const RunControl& control,
             View view);

  // Takes a result that is at hand already, at the same positions.
  void add(const cases::Resolution& resolution, const cases::RunResult& other);
  // Throws NoComparison.
  const policy::Columns& operator()(const cases::Resolution& resolution);

  // The steady solution that it has found nearest to this resolution.
  std::shared_ptr<const slab::SteadySolution> solution_near(
      const cases::Resolution& resolution) const {
    return nearest(resolution).solution;
  }

 private:
  struct Known {
    cases::Resolution resolution;
    policy::Columns columns;
    std::shared_ptr<const slab::SteadySolution> solution;
  };

  const Known& nearest(const cases::Resolution& resolution) const;

  const policy::Plan& plan_;
  const cases::RunResult& result_;
  RunControl control_;
  View view_;
  slab::ProfileRow peaks_, scales_;
  std::list<Known> known_;
};

}  // namespace burnett::run
