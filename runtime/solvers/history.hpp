// What Anderson's method remembers of the iteration x <- x + f(x): the last few changes of f and of
// x + f. They only steer the iteration, so single precision serves, and halves the memory and the
// time to read it. All sums are in double precision.
#pragma once

#include <cstdlib>
#include <memory>
#include <span>

#include "numerics/field.hpp"

namespace burnett::solvers {

class History {
 public:
  // For fields of `size` values. The threads change no bit of a result.
  History(std::size_t size, int depth, int threads);

  void restart() { records_ = 0; }
  // The changes that it holds, in the slots from 0 on.
  int count() const;
  int newest() const { return (records_ - 2) % depth_; }

  // Adds the changes since the last call, in place of the oldest. Returns, for each slot, the
  // products of its change of f with f and with the newest change.
  std::span<double> record(const numerics::Field& x, const numerics::Field& f);

  // f -= the sum of the changes of x + f, with a weight for each slot.
  void subtract(const double* weights, numerics::Field& f) const;

 private:
  std::size_t size_;
  int depth_, threads_;
  int records_ = 0;                                  // since the restart
  simd::AlignedVector latest_;                       // f, and then x + f
  std::unique_ptr<float, void (*)(void*)> changes_;  // [slot][of f, of x + f][value]
  std::vector<double> products_;  // for each span of a field, and then their sums in the first
};

}  // namespace burnett::solvers
