// A time step allocates nothing. This file replaces the global operator new to count.
#include <atomic>
#include <cstdlib>
#include <new>

#include "run/problems.hpp"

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

TEST_CASE("a time step allocates nothing" * doctest::test_suite("slow")) {
  physics::Wall moving = wall(300);
  moving.temperature.form = physics::Signal::Wave{300, 50, 1e4};
  moving.velocity_y.form = physics::Signal::Ramp{{0, free_time}, {0, 100}};
  for (const velocity::BasisKind basis :
       {velocity::BasisKind::burnett, velocity::BasisKind::half_range}) {
    for (const slab::Scheme scheme : {slab::Scheme::dg, slab::Scheme::weno5, slab::Scheme::muscl}) {
      cases::Problem problem = channel(0.5, moving, wall(400));
      problem.velocity.basis = basis;
      problem.domain->scheme = scheme;
      problem.domain->cells = 16;
      problem.solve.end_time = free_time;
      const auto count = [&](int steps) {
        problem.solve.max_steps = steps;
        const policy::Plan ready = plan_for(problem);
        const long before = allocations;
        REQUIRE(run::solve(ready).steps == steps);
        return allocations - before;
      };
      count(1);  // sets up what the program keeps for good
      CHECK(count(10) == count(90));
    }
  }
}
