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
  char* const start = static_cast<char*>(growth);

  // What lies before the first untouched huge page is set aside for good.
  constexpr std::size_t huge_page = 2 << 20, touched = mebibyte + simd::cache_line;
  const std::size_t gap =
      touched + huge_page - (reinterpret_cast<std::uintptr_t>(start) + touched) % huge_page;
  madvise(start + gap, room - 2 * huge_page, MADV_HUGEPAGE);
  std::free(growth);
  mallopt(M_TOP_PAD, mebibyte);
  [[maybe_unused]] static void* const volatile set_aside = std::malloc(gap);
#endif
}

}  // namespace burnett::cli
