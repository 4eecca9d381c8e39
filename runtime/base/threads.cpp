#include "base/threads.hpp"

#include <omp.h>
#include <unistd.h>

#include <exception>
#include <future>
#include <vector>

namespace burnett::base {
namespace {

const pid_t process_at_load = ::getpid();

// Each keeps its team from one parallel region to the next, which a nested team does not.
void run_on_plain_threads(int workers, const std::function<void()>& work) {
  std::vector<std::future<void>> others;
  for (int i = 1; i < workers; ++i) others.push_back(std::async(std::launch::async, work));
  work();
  for (std::future<void>& other : others) other.get();
}

// Plain threads would all inherit the one core to which OpenMP has bound the first.
void run_on_bound_threads(int workers, const std::function<void()>& work) {
  std::vector<std::exception_ptr> failures(workers);
  omp_set_max_active_levels(2);
#pragma omp parallel num_threads(workers) proc_bind(spread)
  try {
    work();
  } catch (...) {
    failures[omp_get_thread_num()] = std::current_exception();
  }
  for (const std::exception_ptr& failure : failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

}  // namespace

void run_side_by_side(int workers, const std::function<void()>& work) {
  const bool bound = workers > 1 && omp_get_proc_bind() != omp_proc_bind_false;
  (bound ? run_on_bound_threads : run_on_plain_threads)(workers, work);
}

// GCC's OpenMP keeps a pool for each thread that has led a team. A fork copies the pool without its
// threads, and the child's next team waits for them for ever. A new thread gets a new pool. Ending
// the pool before each fork would do too, but costs the host its threads' private variables.
void run_even_after_fork(const std::function<void()>& work) {
  // A nested team takes nothing from the pool.
  if (::getpid() == process_at_load || omp_get_level() > 0) return work();
  std::async(std::launch::async, [&work, threads = omp_get_max_threads()] {
    omp_set_num_threads(threads);
    work();
  }).get();
}

}  // namespace burnett::base
