// The memory that control groups leave, read from files like the kernel's.
#include "run/memory.hpp"

#include "table/sandbox.hpp"

namespace burnett::test {

TEST_CASE_FIXTURE(Sandbox, "a group leaves its limit, less what it uses and cannot reclaim") {
  put("proc/meminfo", "MemTotal: 900 kB\nMemAvailable:     800 kB\n");
  CHECK(run::available_memory(root) == 800 * 1024);

  SUBCASE("version 2") {
    put("proc/self/cgroup", "0::/job/step\n");
    put("sys/fs/cgroup/job/step/memory.max", "max\n");
    put("sys/fs/cgroup/job/step/memory.current", "100\n");
    put("sys/fs/cgroup/job/memory.max", "10000\n");
    put("sys/fs/cgroup/job/memory.current", "7000\n");
    // Shared memory counts under `file`, and cannot be reclaimed.
    put("sys/fs/cgroup/job/memory.stat",
        "anon 4000\nfile 3000\nshmem 500\ninactive_file 2000\nactive_file 500\n");
    CHECK(run::available_memory(root) == 5500);

    put("sys/fs/cgroup/job/step/memory.max", "3000\n");
    CHECK(run::available_memory(root) == 2900);
    put("sys/fs/cgroup/job/step/memory.current", "3001\n");
    CHECK(run::available_memory(root) == 0);
  }
  SUBCASE("version 1") {
    put("proc/self/cgroup", "5:cpu,cpuacct:/other\n4:memory:/job\n0::/\n");
    put("sys/fs/cgroup/memory/other/memory.limit_in_bytes", "1\n");
    put("sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712\n");
    put("sys/fs/cgroup/memory/job/memory.limit_in_bytes", "10000\n");
    put("sys/fs/cgroup/memory/job/memory.usage_in_bytes", "7000\n");
    put("sys/fs/cgroup/memory/job/memory.stat",
        "inactive_file 1\nactive_file 2\ntotal_inactive_file 2000\ntotal_active_file 500\n");
    CHECK(run::available_memory(root) == 5500);
  }
  SUBCASE("in a container, whose own group is the root") {
    put("proc/self/cgroup", "0::/\n");
    put("sys/fs/cgroup/memory.max", "10000\n");
    put("sys/fs/cgroup/memory.current", "4000\n");
    CHECK(run::available_memory(root) == 6000);
  }
}

}  // namespace burnett::test
