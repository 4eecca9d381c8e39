// The processes of a run. Every function here but the first two is collective: all ranks call it,
// in the same order.
#pragma once

#include <functional>
#include <span>
#include <string>

namespace burnett::plane {

int rank();
int ranks();

// Starts and ends PETSc and MPI. There is one in a process.
class World {
 public:
  World();
  World(const World&) = delete;
  World& operator=(const World&) = delete;
  ~World();

  // For a rank that has failed: whether all the others arrive here too within that time. If they do
  // not, they are waiting for it elsewhere, and only abort() can end them.
  bool all_fail_within(double seconds);
  [[noreturn]] void abort(int status);
};

// Those on this machine, which share its cores and its memory.
int ranks_here();

void sum_over_ranks(std::span<double> values);
double sum_over_ranks(double value);
bool on_any_rank(bool condition);

// The first rank does `work`. All get its result, or throw its exception.
std::string from_first_rank(const std::function<std::string()>& work);
void on_first_rank(const std::function<void()>& work);

}  // namespace burnett::plane
