#include "plane/sparse_system.hpp"

#include <petscksp.h>

#include <algorithm>

#include "plane/petsc.hpp"
#include "plane/world.hpp"

namespace burnett::plane {

struct SparseSystem::Objects {
  Owned<Mat, MatDestroy> matrix;
  Owned<Vec, VecDestroy> right, solution;
  Owned<KSP, KSPDestroy> solver;
};

SparseSystem::SparseSystem(const std::vector<int>& lengths, int block)
    : shares_(static_cast<int>(lengths.size()), block), objects_(std::make_unique<Objects>()) {
  const Run& own = shares_.own();
  std::vector<PetscInt> near(own.size() + 1), far(own.size() + 1);
  for (int row = own.first; row < own.end; ++row) {
    near[row - own.first] = std::min(lengths[row], own.size());
    far[row - own.first] = std::min<int>(lengths[row], std::ssize(lengths) - own.size());
  }
  const auto size = static_cast<PetscInt>(shares_.own_size());
  check(MatCreateBAIJ(PETSC_COMM_WORLD, block, size, size, PETSC_DETERMINE, PETSC_DETERMINE, 0,
                      near.data(), 0, far.data(), objects_->matrix.out()));
  check(MatSetOption(objects_->matrix, MAT_ROW_ORIENTED, PETSC_FALSE));
  check(MatCreateVecs(objects_->matrix, objects_->solution.out(), objects_->right.out()));
}

SparseSystem::~SparseSystem() = default;

void SparseSystem::add(int row, int column, const double* values) {
  const PetscInt i = row, j = column;
  check(MatSetValuesBlocked(objects_->matrix, 1, &i, 1, &j, values, ADD_VALUES));
}

// PETSC_OPTIONS can choose another solver, with the prefix -coarse_.
bool SparseSystem::factor() {
  check(MatAssemblyBegin(objects_->matrix, MAT_FINAL_ASSEMBLY));
  check(MatAssemblyEnd(objects_->matrix, MAT_FINAL_ASSEMBLY));
  check(KSPCreate(PETSC_COMM_WORLD, objects_->solver.out()));
  KSP solver = objects_->solver;
  PC factors = nullptr;
  check(KSPSetOperators(solver, objects_->matrix, objects_->matrix));
  check(KSPSetType(solver, KSPPREONLY));
  check(KSPGetPC(solver, &factors));
#ifdef PETSC_HAVE_MUMPS
  check(PCSetType(factors, PCLU));
  check(PCFactorSetMatSolverType(factors, MATSOLVERMUMPS));
#else
  check(PCSetType(factors, ranks() == 1 ? PCLU : PCREDUNDANT));
#endif
  check(KSPSetOptionsPrefix(solver, "coarse_"));
  check(KSPSetFromOptions(solver));
  check(KSPSetUp(solver));
  PCFailedReason reason = PC_NOERROR;
  check(PCGetFailedReason(factors, &reason));
  return !on_any_rank(reason != PC_NOERROR);
}

void SparseSystem::solve(std::vector<double>& values) {
  PetscScalar* right = nullptr;
  check(VecGetArrayWrite(objects_->right, &right));
  shares_.sum(values.data(), right);
  check(VecRestoreArrayWrite(objects_->right, &right));

  check(KSPSolve(objects_->solver, objects_->right, objects_->solution));

  const PetscScalar* solution = nullptr;
  check(VecGetArrayRead(objects_->solution, &solution));
  shares_.gather(solution, values.data());
  check(VecRestoreArrayRead(objects_->solution, &solution));
}

}  // namespace burnett::plane
