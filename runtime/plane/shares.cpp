#include "plane/shares.hpp"

#include <petscvec.h>

#include <algorithm>

#include "plane/petsc.hpp"
#include "plane/world.hpp"

namespace burnett::plane {

Run::Run(int count)
    : first(static_cast<int>(std::int64_t{count} * rank() / ranks())),
      end(static_cast<int>(std::int64_t{count} * (rank() + 1) / ranks())) {}

double most_shared_values() {
  return PETSC_MAX_INT;
}

// The vectors have no arrays of their own.
struct Shares::Scatter {
  void move(const double* own_values, const double* all_values, InsertMode mode,
            ScatterMode direction) const {
    check(VecPlaceArray(own, own_values));
    check(VecPlaceArray(all, all_values));
    Vec from = own, to = all;
    if (direction == SCATTER_REVERSE) std::swap(from, to);
    check(VecScatterBegin(scatter, from, to, mode, direction));
    check(VecScatterEnd(scatter, from, to, mode, direction));
    check(VecResetArray(own));
    check(VecResetArray(all));
  }

  Owned<Vec, VecDestroy> own, all;
  Owned<VecScatter, VecScatterDestroy> scatter;
};

Shares::Shares(int rows, int width) : rows_(rows), width_(width), own_(rows) {
  if (ranks() == 1 || rows == 0) return;
  scatter_ = std::make_unique<Scatter>();
  const auto own_count = static_cast<PetscInt>(own_size()), count = static_cast<PetscInt>(size());
  check(VecCreateMPIWithArray(PETSC_COMM_WORLD, 1, own_count, count, nullptr, scatter_->own.out()));
  check(VecCreateSeqWithArray(PETSC_COMM_SELF, 1, count, nullptr, scatter_->all.out()));
  check(VecScatterCreateToAll(scatter_->own, scatter_->scatter.out(), nullptr));
}

Shares::~Shares() = default;

void Shares::gather(const double* own, double* all) const {
  if (!scatter_) return void(std::copy_n(own, size(), all));
  scatter_->move(own, all, INSERT_VALUES, SCATTER_FORWARD);
}

void Shares::sum(const double* all, double* own) const {
  if (!scatter_) return void(std::copy_n(all, size(), own));
  std::fill_n(own, own_size(), 0);
  scatter_->move(own, all, ADD_VALUES, SCATTER_REVERSE);
}

}  // namespace burnett::plane
