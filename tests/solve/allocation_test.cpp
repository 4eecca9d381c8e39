// A time step allocates nothing. This file replaces the global operator new to count.
#include <atomic>
#include <cstdlib>
#include <new>

#include "solve/problems.hpp"

using namespace burnett;

namespace {

std::atomic<long> allocations = 0;

[[gnu::noinline]] void release(void* memory) {
  std::free(memory);
}

void* counted(std::size_t size, std::size_t alignment) {
  ++allocations;
  void* memory = std::aligned_alloc(alignment, (size / alignment + 1) * alignment);
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}

}  // namespace

void* operator new(std::size_t size) {
  return counted(size, alignof(std::max_align_t));
}
void* operator new(std::size_t size, std::align_val_t alignment) {
  return counted(size, static_cast<std::size_t>(alignment));
}
void operator delete(void* memory) noexcept {
  release(memory);
}
void operator delete(void* memory, std::size_t /*size*/) noexcept {
  release(memory);
}
void operator delete(void* memory, std::align_val_t /*alignment*/) noexcept {
  release(memory);
}

TEST_CASE("a time step allocates nothing") {
  Wall moving = wall(300);
  moving.temperature.form = Signal::Wave{300, 50, 1e4};
  moving.velocity_y.form = Signal::Ramp{{0, free_time}, {0, 100}};
  for (const BasisKind basis : {BasisKind::burnett, BasisKind::half_range}) {
    for (const Scheme scheme : {Scheme::dg, Scheme::weno5, Scheme::muscl}) {
      Problem problem = channel(0.5, moving, wall(400));
      problem.velocity.basis = basis;
      problem.domain->scheme = scheme;
      problem.domain->cells = 16;
      problem.solve.end_time = free_time;
      const auto count = [&](int steps) {
        problem.solve.max_steps = steps;
        const Problem ready = resolved(problem);
        const CollisionTable table = shipped_table();
        const long before = allocations;
        REQUIRE(solve(ready, table).steps == steps);
        return allocations - before;
      };
      count(1);  // sets up what the program keeps for good
      CHECK(count(10) == count(90));
    }
  }
}
