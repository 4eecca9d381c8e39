#include "cli/heap.hpp"

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdlib>

namespace burnett::cli {

// Each step may fail, and then costs only speed.
void prepare_heap() {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
  constexpr int mebibyte = 1 << 20, room = 48 * mebibyte;
  mallopt(M_MMAP_THRESHOLD, 16 * mebibyte);
  mallopt(M_TRIM_THRESHOLD, 2 * room);

  char* const start = static_cast<char*>(sbrk(0));
  mallopt(M_TOP_PAD, room);
  void* volatile growth = std::malloc(mebibyte);  // volatile, or the compiler drops the call
  std::free(growth);
  mallopt(M_TOP_PAD, mebibyte);
  madvise(start, static_cast<char*>(sbrk(0)) - start, MADV_HUGEPAGE);
#endif
}

}  // namespace burnett::cli
