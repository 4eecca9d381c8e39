#include "plane_mpi/petsc_factors.hpp"

#include <petscksp.h>

#include <algorithm>

#include "burnett/error.hpp"
#include "plane/shares.hpp"
#include "plane/world.hpp"
#include "plane_mpi/petsc.hpp"

namespace burnett::plane_mpi {
namespace {

bool has_started() {
  PetscBool started = PETSC_FALSE;
  PetscInitialized(&started);
  return started == PETSC_TRUE;
}

void start_petsc() {
  PetscOptionsSetValue(nullptr, "-no_signal_handler", nullptr);
  PetscOptionsSetValue(nullptr, "-skip_petscrc", nullptr);
  if (PetscInitializeNoArguments() != 0) throw SystemError("PETSc could not be started");
  check(PetscPushErrorHandler(PetscReturnErrorHandler, nullptr));
}

class PetscFactors : public plane::Factors {
 public:
  explicit PetscFactors(const plane::BlockMatrix& part) : shares_(part.size(), part.block()) {
    make_room(part);
    for (PetscInt j = 0; j < part.size(); ++j) {
      for (const plane::BlockMatrix::Entry& entry : part.column(static_cast<int>(j))) {
        const PetscInt i = entry.row;
        check(MatSetValuesBlocked(matrix_, 1, &i, 1, &j, part.values(entry), ADD_VALUES));
      }
    }
    check(MatAssemblyBegin(matrix_, MAT_FINAL_ASSEMBLY));
    check(MatAssemblyEnd(matrix_, MAT_FINAL_ASSEMBLY));
  }

  // False if the matrix is singular. PETSC_OPTIONS can choose the solver, with the prefix -coarse_.
  bool factor() {
    check(KSPCreate(PETSC_COMM_WORLD, solver_.out()));
    PC factors = nullptr;
    check(KSPSetOperators(solver_, matrix_, matrix_));
    check(KSPSetType(solver_, KSPPREONLY));
    check(KSPGetPC(solver_, &factors));
#ifdef PETSC_HAVE_MUMPS
    check(PCSetType(factors, PCLU));
    check(PCFactorSetMatSolverType(factors, MATSOLVERMUMPS));
#else
    check(PCSetType(factors, plane::ranks() == 1 ? PCLU : PCREDUNDANT));
#endif
    check(KSPSetOptionsPrefix(solver_, "coarse_"));
    check(KSPSetFromOptions(solver_));
    check(KSPSetUp(solver_));
    PCFailedReason reason = PC_NOERROR;
    check(PCGetFailedReason(factors, &reason));
    return !plane::on_any_rank(reason != PC_NOERROR);
  }

  void solve(std::span<double> values) override {
    PetscScalar* right = nullptr;
    check(VecGetArrayWrite(right_, &right));
    shares_.sum(values.data(), right);
    check(VecRestoreArrayWrite(right_, &right));

    check(KSPSolve(solver_, right_, solution_));

    const PetscScalar* solution = nullptr;
    check(VecGetArrayRead(solution_, &solution));
    shares_.gather(solution, values.data());
    check(VecRestoreArrayRead(solution_, &solution));
  }

 private:
  void make_room(const plane::BlockMatrix& part) {
    std::vector<double> lengths(part.size());
    for (int j = 0; j < part.size(); ++j) {
      for (const plane::BlockMatrix::Entry& entry : part.column(j)) ++lengths[entry.row];
    }
    plane::sum_over_ranks(lengths);
    const plane::Run& own = shares_.own();
    std::vector<PetscInt> near(own.size() + 1), far(own.size() + 1);
    for (int row = own.first; row < own.end; ++row) {
      const int length = static_cast<int>(lengths[row]);
      near[row - own.first] = std::min(length, own.size());
      far[row - own.first] = std::min(length, part.size() - own.size());
    }
    const auto size = static_cast<PetscInt>(shares_.own_size());
    check(MatCreateBAIJ(PETSC_COMM_WORLD, part.block(), size, size, PETSC_DETERMINE,
                        PETSC_DETERMINE, 0, near.data(), 0, far.data(), matrix_.out()));
    check(MatSetOption(matrix_, MAT_ROW_ORIENTED, PETSC_FALSE));
    check(MatCreateVecs(matrix_, solution_.out(), right_.out()));
  }

  plane::Shares shares_;
  Owned<Mat, MatDestroy> matrix_;
  Owned<Vec, VecDestroy> right_, solution_;
  Owned<KSP, KSPDestroy> solver_;
};

}  // namespace

void check(PetscErrorCode code) {
  if (code == 0) return;
  if (code == PETSC_ERR_MEM) throw std::bad_alloc();
  const char* kind = nullptr;
  char* detail = nullptr;
  PetscErrorMessage(code, &kind, &detail);
  throw SystemError(std::string("PETSc failed: ") + (kind != nullptr ? kind : "") + ": " + detail);
}

std::unique_ptr<plane::Factors> petsc_factors(const plane::BlockMatrix& part) {
  if (!has_started()) start_petsc();
  auto factors = std::make_unique<PetscFactors>(part);
  return factors->factor() ? std::move(factors) : nullptr;
}

void end_petsc() {
  if (has_started()) PetscFinalize();
}

}  // namespace burnett::plane_mpi
