#include "cli/heap.hpp"

#include <malloc.h>
#include <sys/mman.h>

#include <cstdint>
#include <cstdlib>

#include "simd/aligned.hpp"

namespace burnett::cli {

// Each step may fail, and then costs only speed.
void prepare_heap() {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
  constexpr int mebibyte = 1 << 20, room = 48 * mebibyte;
  mallopt(M_MMAP_THRESHOLD, 16 * mebibyte);
  mallopt(M_TRIM_THRESHOLD, 2 * room);

  mallopt(M_TOP_PAD, room);
  void* volatile growth = std::malloc(mebibyte);  // volatile, or the compiler drops the call
  const auto start = reinterpret_cast<std::uintptr_t>(growth);
  std::free(growth);
  mallopt(M_TOP_PAD, mebibyte);

  // What lies before the first untouched huge page is set aside for good.
  constexpr std::uintptr_t huge_page = 2 * mebibyte;
  const std::uintptr_t first =
      (start + mebibyte + simd::cache_line + huge_page) / huge_page * huge_page;
  madvise(reinterpret_cast<void*>(first), room - 2 * huge_page, MADV_HUGEPAGE);
  [[maybe_unused]] static void* const volatile gap = std::malloc(first - start);
#endif
}

}  // namespace burnett::cli
