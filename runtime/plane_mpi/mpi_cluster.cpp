#include "plane_mpi/mpi_cluster.hpp"

#include <mpi.h>

#include <cstdlib>
#include <numeric>
#include <thread>

#include "base/stopwatch.hpp"
#include "burnett/error.hpp"
#include "plane/world.hpp"
#include "plane_mpi/petsc_factors.hpp"

namespace burnett::plane_mpi {
namespace {

// Open MPI would probe every network, though ranks on one machine need none. Started without a
// launcher, it would also spawn a daemon.
void start_quickly() {
  const char *all = std::getenv("OMPI_COMM_WORLD_SIZE"),
             *here = std::getenv("OMPI_COMM_WORLD_LOCAL_SIZE");
  if (all != nullptr && here != nullptr && std::string_view(all) == here)
    ::setenv("OMPI_MCA_pml", "^cm,ucx", 0);
  if (plane::is_launched()) return;
  ::setenv("OMPI_MCA_ess_singleton_isolated", "1", 0);
  // Isolated processes would all make and remove the same folder, and race for it.
  ::setenv("OMPI_MCA_orte_create_session_dirs", "0", 0);
  ::setenv("OMPI_MCA_pml", "ob1", 0);
  ::setenv("OMPI_MCA_btl", "self", 0);
  ::setenv("OMPI_MCA_osc", "pt2pt", 0);
  ::setenv("HWLOC_COMPONENTS", "-gl,-opencl,-pci", 0);
}

class MpiCluster : public plane::Cluster {
 public:
  MpiCluster() {
    start_quickly();
    int provided = 0;
    if (MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided) != MPI_SUCCESS)
      throw SystemError("MPI could not be started");
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks_);
    MPI_Comm_dup(MPI_COMM_WORLD, &failures_);
    MPI_Comm machine = MPI_COMM_NULL;
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
    MPI_Comm_size(machine, &ranks_here_);
    MPI_Comm_free(&machine);
  }
  MpiCluster(const MpiCluster&) = delete;
  MpiCluster& operator=(const MpiCluster&) = delete;
  ~MpiCluster() override {
    end_petsc();
    MPI_Comm_free(&failures_);
    MPI_Finalize();
  }

  int rank() const override { return rank_; }
  int ranks() const override { return ranks_; }
  int ranks_here() const override { return ranks_here_; }

  void sum(std::span<double> values) override {
    MPI_Allreduce(MPI_IN_PLACE, values.data(), static_cast<int>(values.size()), MPI_DOUBLE, MPI_SUM,
                  MPI_COMM_WORLD);
  }

  void broadcast(std::string& bytes) override {
    std::uint64_t size = bytes.size();
    MPI_Bcast(&size, 1, MPI_UINT64_T, 0, MPI_COMM_WORLD);
    bytes.resize(size);
    constexpr std::uint64_t piece = 1 << 30;
    for (std::uint64_t done = 0; done < size; done += piece) {
      MPI_Bcast(&bytes[done], static_cast<int>(std::min(piece, size - done)), MPI_CHAR, 0,
                MPI_COMM_WORLD);
    }
  }

  void gather_parts(std::span<const int> sizes, const double* own, double* all) override {
    const std::vector<int> starts = starts_of(sizes);
    const bool in_place = own == all + starts[rank_];
    MPI_Allgatherv(in_place ? MPI_IN_PLACE : own, sizes[rank_], MPI_DOUBLE, all, sizes.data(),
                   starts.data(), MPI_DOUBLE, MPI_COMM_WORLD);
  }

  // Part by part, since MPI_Reduce_scatter would first copy the whole array.
  void sum_parts(std::span<const int> sizes, const double* all, double* own) override {
    const std::vector<int> starts = starts_of(sizes);
    const int size = sizes[rank_];
    if (std::ssize(received_) < size) received_.resize(size);
    for (int step = 1; step < ranks_; ++step) {
      const int to = (rank_ + step) % ranks_, from = (rank_ + ranks_ - step) % ranks_;
      MPI_Sendrecv(all + starts[to], sizes[to], MPI_DOUBLE, to, 0, received_.data(), size,
                   MPI_DOUBLE, from, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
      const double* so_far = step == 1 ? all + starts[rank_] : own;
      std::transform(so_far, so_far + size, received_.data(), own, std::plus());
    }
  }

  std::unique_ptr<plane::Factors> factor(const plane::BlockMatrix& part) override {
    return petsc_factors(part);
  }

  bool all_fail_within(double seconds) override {
    MPI_Request request = MPI_REQUEST_NULL;
    MPI_Ibarrier(failures_, &request);
    int arrived = 0;
    for (const base::Stopwatch watch; watch.seconds() < seconds;) {
      MPI_Test(&request, &arrived, MPI_STATUS_IGNORE);
      if (arrived != 0) return true;
      std::this_thread::sleep_for(std::chrono::milliseconds(2));
    }
    return false;
  }

  void abort(int status) override {
    MPI_Abort(MPI_COMM_WORLD, status);
    std::_Exit(status);
  }

 private:
  static std::vector<int> starts_of(std::span<const int> sizes) {
    std::vector<int> starts(sizes.size());
    std::exclusive_scan(sizes.begin(), sizes.end(), starts.begin(), 0);
    return starts;
  }

  int rank_ = 0, ranks_ = 1, ranks_here_ = 1;
  MPI_Comm failures_ = MPI_COMM_NULL;  // apart from the others, which may be in mid-message
  std::vector<double> received_;
};

}  // namespace

std::unique_ptr<plane::Cluster> start_cluster() {
  return std::make_unique<MpiCluster>();
}

}  // namespace burnett::plane_mpi
