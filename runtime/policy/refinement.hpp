// From an error estimate to the resolution that should meet solve.accuracy. The study
// `asked_accuracy` holds the constants.
#pragma once

#include <array>
#include <optional>
#include <string>

#include "policy/error_model.hpp"
#include "policy/resolve.hpp"

namespace burnett::policy {

class Refinement {
 public:
  // For a resolved problem that asks for an accuracy. Below `usual_degree`, M0 rises by single
  // steps, which do not count as refinements.
  Refinement(const cases::Problem& problem, TableSupply tables, int usual_degree = 0);

  bool is_met(const Estimate& estimate) const;

  // What to try after `now`; none if nothing more would help.
  std::optional<cases::Resolution> next(const cases::Resolution& now, const Estimate& estimate);

  // The warning for an estimate that falls short. `obstacle` is why no finer run was made, unless
  // next() found none.
  base::Diagnostic shortfall(const Estimate& estimate, const std::string& obstacle = "") const;

 private:
  using Excess = std::array<double, cases::source::count>;

  double asked(const cases::ColumnError& column) const;
  // Empty, or else why this source cannot be refined.
  std::string refine(int source, double excess, cases::Resolution& resolution);

  cases::Problem problem_;
  TableSupply tables_;
  int usual_degree_;
  int rounds_ = 0;
  std::string obstacle_;
};

}  // namespace burnett::policy
