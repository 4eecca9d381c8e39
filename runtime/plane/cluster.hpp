// What several ranks need of MPI and PETSc. Those take longer to load than a small flow takes to
// solve, so only the program burnett-plane-mpi has them.
#pragma once

#include <memory>
#include <span>
#include <string>

#include "plane/sparse_system.hpp"

namespace burnett::plane {

class Cluster {
 public:
  virtual ~Cluster() = default;

  virtual int rank() const = 0;
  virtual int ranks() const = 0;
  virtual int ranks_here() const = 0;

  // All that follows is collective.
  virtual void sum(std::span<double> values) = 0;
  // From the first rank.
  virtual void broadcast(std::string& bytes) = 0;
  // `sizes` has the length of each rank's part. See Shares.
  virtual void gather_parts(std::span<const int> sizes, const double* own, double* all) = 0;
  virtual void sum_parts(std::span<const int> sizes, const double* all, double* own) = 0;
  // Of the sum of the ranks' matrices, spread over all of them. None if it is singular.
  virtual std::unique_ptr<Factors> factor(const BlockMatrix& part) = 0;

  // For a rank that has failed: whether all the others arrive here too within that time. If they do
  // not, they are waiting for it elsewhere, and only abort() can end them.
  virtual bool all_fail_within(double seconds) = 0;
  virtual void abort(int status) = 0;
};

}  // namespace burnett::plane
