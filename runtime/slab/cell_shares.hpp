// Deals the cells of a mesh out to threads, in pieces.
//
// Each thread has a stretch of its own, whose state then stays in its core's cache from one
// evaluation to the next. Since cores are seldom equally fast, one that is done helps the others.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <vector>

namespace burnett::slab {

class CellShares {
 public:
  // Stretches begin at multiples of `granule`.
  CellShares(int cells, int granule, int most_threads)
      : cells_(cells), granule_(granule), dealt_(most_threads) {}

  // Before each round, on one thread.
  void reset() {
    for (Counter& counter : dealt_) counter.cells.store(0, std::memory_order_relaxed);
  }

  // Calls work(first, last) for pieces of at most `piece` cells, until all have been dealt.
  template <class Work>
  void take(int thread, int threads, int piece, Work work) {
    for (int k = 0; k < threads; ++k) {
      const int owner = (thread + k) % threads;
      const int begin = start(owner, threads), end = start(owner + 1, threads);
      const auto next = [&] { return begin + dealt_[owner].cells.fetch_add(piece); };
      for (int first = next(); first < end; first = next()) {
        work(first, std::min(first + piece, end));
      }
    }
  }

 private:
  struct alignas(64) Counter {
    std::atomic<int> cells = 0;
  };

  int start(int thread, int threads) const {
    const std::int64_t granules = (cells_ + granule_ - 1) / granule_;
    return std::min(static_cast<int>(granules * thread / threads) * granule_, cells_);
  }

  int cells_, granule_;
  std::vector<Counter> dealt_;
};

}  // namespace burnett::slab
