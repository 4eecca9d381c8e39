// Hu and Cai's algorithm as they print it: all the complex coefficients, the full sparse tensor and
// SSP-RK3, on one thread. It shares only the table with the runtime. It proves that the runtime's
// chains are the same method, and it is the baseline for speed.
#pragma once

#include <memory>

#include "case/problem.hpp"
#include "case/result.hpp"
#include "table/table.hpp"

namespace paper {

// Takes a resolved problem of the paper's kind: a gas given by its diameter, the Burnett basis, the
// spectral-radius tail, DG or WENO5 on a uniform mesh, steady walls or inflow, and a uniform gas or
// the jump of a shock to start from. Throws std::invalid_argument for any other. SI units.
class Solver {
 public:
  Solver(const burnett::cases::Problem& resolved, const burnett::table::CollisionTable& table);
  ~Solver();

  // The paper's, which has no collision limit.
  double time_step() const;
  void step(double seconds);
  // At the Gauss points of DG, or of the cell means.
  burnett::slab::Profile profile() const;

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

// The least time that a step took, of as many as fit in `budget` seconds (at least one). With
// `cells` > 0, the domain is cut into that many cells and the time is scaled to the problem's.
double seconds_per_step(const burnett::cases::Problem& resolved,
                        const burnett::table::CollisionTable& table, double budget = 1,
                        int cells = 0);

}  // namespace paper
