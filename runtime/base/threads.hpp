// Starting threads where OpenMP's plain way goes wrong.
#pragma once

#include <functional>

namespace burnett::base {

// Calls `work` on up to `workers` threads at once, each of which may start a team of its own.
// Rethrows an exception from any of them, once all have ended.
void run_side_by_side(int workers, const std::function<void()>& work);

// Calls `work`, which may start teams even if this process is the child of a fork.
void run_even_after_fork(const std::function<void()>& work);

}  // namespace burnett::base
