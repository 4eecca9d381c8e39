// Runs a repeated job on several threads, for as long as that pays.
//
// A small job is faster on one thread, and OpenMP's threads can slow a thousandfold when other
// programs hold the cores. Results do not depend on the number of threads, so the team simply times
// its work, and goes back to one thread for a while whenever more have lost time.
#pragma once

#include <omp.h>

#include <algorithm>
#include <limits>

namespace burnett::base {

class ThreadTeam {
 public:
  // In seconds, but for the last.
  struct Thresholds {
    double warm_up;  // of work on one thread, before the others start
    double smallest_shared_job;
    double allowance;       // what the threads may lose before they are stopped
    double most_savings;    // what they may have gained to their credit
    double tolerated_loss;  // the share of the time that trying them again may cost
  };

  ThreadTeam(int threads, const Thresholds& thresholds)
      : size_(threads), limits_(thresholds), time_alone_(thresholds.warm_up) {}

  int size() const { return size_; }

  // Calls job(thread, threads) once for each thread < threads. Every job should be the same work.
  template <class Job>
  void run(Job job) {
    if (size_ == 1) return job(0, 1);
    const bool alone = time_alone_ > 0 || serial_time_ < limits_.smallest_shared_job;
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
    savings_ = std::min(savings_ + serial_time_ - elapsed, limits_.most_savings);
    if (savings_ < -limits_.allowance) {
      time_alone_ = -savings_ / limits_.tolerated_loss;
      savings_ = 0;
    }
  }

 private:
  int size_;
  Thresholds limits_;
  double time_alone_;
  double serial_time_ = std::numeric_limits<double>::infinity();
  double savings_ = 0;
};

}  // namespace burnett::base
