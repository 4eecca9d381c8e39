#include "plane/world.hpp"

#include <cstdlib>
#include <thread>

#include "base/stopwatch.hpp"
#include "burnett/error.hpp"
#include "plane/petsc.hpp"

namespace burnett::plane {
namespace {

int own_rank = 0, rank_count = 1, local_ranks = 1;
MPI_Comm failures = MPI_COMM_NULL;  // apart from the others, which may be in mid-message

// Started without a launcher, Open MPI would spawn a daemon and probe every network.
void start_quickly_if_alone() {
  for (const char* name : {"OMPI_COMM_WORLD_SIZE", "PMIX_RANK", "PMI_RANK"}) {
    if (std::getenv(name) != nullptr) return;
  }
  ::setenv("OMPI_MCA_ess_singleton_isolated", "1", 0);
  // Isolated processes would all make and remove the same folder, and race for it.
  ::setenv("OMPI_MCA_orte_create_session_dirs", "0", 0);
  ::setenv("OMPI_MCA_pml", "ob1", 0);
  ::setenv("OMPI_MCA_btl", "self", 0);
  ::setenv("OMPI_MCA_osc", "pt2pt", 0);
  ::setenv("HWLOC_COMPONENTS", "-gl,-opencl,-pci", 0);
}

void broadcast(std::string& bytes) {
  std::uint64_t size = bytes.size();
  MPI_Bcast(&size, 1, MPI_UINT64_T, 0, PETSC_COMM_WORLD);
  bytes.resize(size);
  constexpr std::uint64_t piece = 1 << 30;
  for (std::uint64_t done = 0; done < size; done += piece) {
    MPI_Bcast(&bytes[done], static_cast<int>(std::min(piece, size - done)), MPI_CHAR, 0,
              PETSC_COMM_WORLD);
  }
}

}  // namespace

void check(PetscErrorCode code) {
  if (code == 0) return;
  if (code == PETSC_ERR_MEM) throw std::bad_alloc();
  const char* kind = nullptr;
  char* detail = nullptr;
  PetscErrorMessage(code, &kind, &detail);
  throw SystemError(std::string("PETSc failed: ") + (kind != nullptr ? kind : "") + ": " + detail);
}

int rank() {
  return own_rank;
}

int ranks() {
  return rank_count;
}

int ranks_here() {
  return local_ranks;
}

World::World() {
  start_quickly_if_alone();
  PetscOptionsSetValue(nullptr, "-no_signal_handler", nullptr);
  PetscOptionsSetValue(nullptr, "-skip_petscrc", nullptr);
  if (PetscInitializeNoArguments() != 0) throw SystemError("PETSc could not be started");
  check(PetscPushErrorHandler(PetscReturnErrorHandler, nullptr));
  MPI_Comm_rank(PETSC_COMM_WORLD, &own_rank);
  MPI_Comm_size(PETSC_COMM_WORLD, &rank_count);
  MPI_Comm_dup(PETSC_COMM_WORLD, &failures);
  MPI_Comm machine = MPI_COMM_NULL;
  MPI_Comm_split_type(PETSC_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
  MPI_Comm_size(machine, &local_ranks);
  MPI_Comm_free(&machine);
}

World::~World() {
  MPI_Comm_free(&failures);
  PetscFinalize();
}

bool World::all_fail_within(double seconds) {
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Ibarrier(failures, &request);
  int arrived = 0;
  for (const base::Stopwatch watch; watch.seconds() < seconds;) {
    MPI_Test(&request, &arrived, MPI_STATUS_IGNORE);
    if (arrived != 0) return true;
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
  }
  return false;
}

void World::abort(int status) {
  MPI_Abort(PETSC_COMM_WORLD, status);
  std::_Exit(status);
}

void sum_over_ranks(std::span<double> values) {
  if (ranks() == 1) return;
  MPI_Allreduce(MPI_IN_PLACE, values.data(), static_cast<int>(values.size()), MPI_DOUBLE, MPI_SUM,
                PETSC_COMM_WORLD);
}

double sum_over_ranks(double value) {
  sum_over_ranks({&value, 1});
  return value;
}

bool on_any_rank(bool condition) {
  return sum_over_ranks(condition ? 1.0 : 0.0) > 0;
}

std::string from_first_rank(const std::function<std::string()>& work) {
  if (ranks() == 1) return work();
  constexpr char done = 'd', bad_input = 'i', failed = 'f';
  std::string bytes;
  try {
    if (rank() == 0) (bytes = work()) += done;
  } catch (const InputError& error) {
    (bytes = error.what()) += bad_input;
  } catch (const Error& error) {
    (bytes = error.what()) += failed;
  }
  broadcast(bytes);
  const char outcome = bytes.back();
  bytes.pop_back();
  if (outcome == bad_input) throw InputError(bytes);
  if (outcome == failed) throw SystemError(bytes);
  return bytes;
}

void on_first_rank(const std::function<void()>& work) {
  from_first_rank([&] {
    work();
    return std::string();
  });
}

}  // namespace burnett::plane
