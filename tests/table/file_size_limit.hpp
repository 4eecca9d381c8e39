// Stands in for a full disk, also for a user whom no permission stops.
#pragma once

#include <sys/resource.h>

namespace burnett::test {

template <typename Action>
auto with_file_size_limit(rlim_t bytes, Action action) {
  struct Restore {
    rlimit before{};
    ~Restore() { ::setrlimit(RLIMIT_FSIZE, &before); }
  } restore;
  ::getrlimit(RLIMIT_FSIZE, &restore.before);
  const rlimit limit{bytes, restore.before.rlim_max};
  ::setrlimit(RLIMIT_FSIZE, &limit);
  return action();
}

}  // namespace burnett::test
