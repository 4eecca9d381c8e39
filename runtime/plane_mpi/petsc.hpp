// PETSc's errors as exceptions, and its objects with owners.
#pragma once

#include <petscsys.h>

#include <exception>

namespace burnett::plane_mpi {

// Throws std::bad_alloc or SystemError.
void check(PetscErrorCode code);

template <class Handle, PetscErrorCode (*destroy)(Handle*)>
class Owned {
 public:
  Owned() = default;
  Owned(const Owned&) = delete;
  Owned& operator=(const Owned&) = delete;
  // Destroying is collective, and a rank that is unwinding may be alone.
  ~Owned() {
    if (std::uncaught_exceptions() == 0) destroy(&handle_);
  }

  operator Handle() const { return handle_; }
  Handle* out() { return &handle_; }

 private:
  Handle handle_ = nullptr;
};

}  // namespace burnett::plane_mpi
