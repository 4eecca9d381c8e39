// Runs a repeated job on several threads, for as long as that pays.
//
// A small job is faster on one thread, and OpenMP's threads can slow a thousandfold when other
// programs hold the cores. Results do not depend on the number of threads, so the team simply times
// its work, and goes back to one thread for a while whenever more have lost time.
#pragma once

#include <omp.h>

#include <algorithm>
#include <limits>

namespace burnett {

class ThreadTeam {
 public:
  explicit ThreadTeam(int threads) : size_(threads) {}

  int size() const { return size_; }

  // Calls job(thread, threads) once for each thread < threads. Every job should be the same work.
  template <class Job>
  void run(Job job) {
    if (size_ == 1) return job(0, 1);
    const bool alone = time_alone_ > 0 || serial_time_ < smallest_shared_job;
    const double start = omp_get_wtime();
    if (alone) {
      job(0, 1);
    } else {
#pragma omp parallel num_threads(size_)
      job(omp_get_thread_num(), omp_get_num_threads());
    }
    const double elapsed = omp_get_wtime() - start;

    if (alone) {
      serial_time_ = std::min(serial_time_, elapsed);
      time_alone_ -= elapsed;
      return;
    }
    savings_ = std::min(savings_ + serial_time_ - elapsed, most_savings);
    if (savings_ < -allowance) {
      time_alone_ = -savings_ / tolerated_loss;
      savings_ = 0;
    }
  }

 private:
  // In seconds.
  static constexpr double smallest_shared_job = 8e-6, allowance = 5e-4, most_savings = 0.05;
  static constexpr double tolerated_loss = 0.04;

  int size_;
  double serial_time_ = std::numeric_limits<double>::infinity();
  // Starting the threads can cost a whole time slice, if the system first puts them on one core. A
  // run must have lasted long enough for that to be a small share.
  double time_alone_ = 0.06;
  double savings_ = 0;
};

}  // namespace burnett
