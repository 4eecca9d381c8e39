// Faulting fresh memory in page by page takes a fifth of a short run.
#pragma once

namespace burnett::cli {

// Puts the next few tens of megabytes of the heap on huge pages, where the system offers them, and
// keeps what is freed there. This changes the whole process, so the library does not do it.
void prepare_heap();

}  // namespace burnett::cli
