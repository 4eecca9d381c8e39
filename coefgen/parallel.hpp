// The one parallel loop of coefgen. Tasks write to separate places and sum in their own fixed
// order, so results do not depend on the number of threads.
#pragma once

#include <atomic>
#include <exception>
#include <string_view>

#include "route.hpp"

namespace burnett::coefgen {

// Runs task(0), ..., task(count - 1), and rethrows an exception from any of them.
template <typename Task>
void run_tasks(std::string_view stage, int count, const Progress& progress, const Task& task) {
  std::exception_ptr failure;
  std::atomic<bool> failed = false;
  int done = 0;
#pragma omp parallel for schedule(dynamic)
  for (int index = 0; index < count; ++index) {
    if (failed) continue;
    try {
      task(index);
    } catch (...) {
      if (!failed.exchange(true)) failure = std::current_exception();
    }
#pragma omp critical(burnett_progress)
    if (progress) progress(stage, static_cast<double>(++done) / count);
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace burnett::coefgen
