// A compressed table is expanded once and mapped; whatever ails the cache, it still opens.
#include <stdlib.h>
#include <sys/stat.h>

#include <future>
#include <latch>

#include "file_size_limit.hpp"
#include "sandbox.hpp"
#include "table/folders.hpp"

namespace burnett::test {
namespace {

struct Cache : Sandbox {
  table::CollisionTable open() { return table::CollisionTable::open(file, warnings); }

  std::string image = mock_image(table::GasModel::hard_sphere(), 12);
  fs::path file = put("table.btab", table::compress_image(image));
  fs::path entry = cache / (table::CollisionTable::from_bytes(image).hash() + ".btab");
  base::Diagnostics warnings;
};

}  // namespace

TEST_CASE_FIXTURE(Cache, "the first use makes the entry and later ones leave it alone") {
  CHECK(open().mapped());
  CHECK(contents(entry) == image);
  fs::create_hard_link(entry, root / "first");
  const table::CollisionTable table = open();
  CHECK(table.mapped());
  CHECK(table.path() == file);
  CHECK(reinterpret_cast<std::uintptr_t>(table.tensor().data()) % table::section_alignment == 0);
  CHECK(fs::equivalent(entry, root / "first"));
  CHECK(warnings.empty());
}

TEST_CASE_FIXTURE(Cache, "an uncompressed table is mapped where it lies") {
  file = put("table.btab", image);
  CHECK(open().mapped());
  CHECK(!fs::exists(cache));
}

TEST_CASE_FIXTURE(Cache, "an open table outlives its file and its entry") {
  const table::CollisionTable table = open();
  fs::remove_all(root);
  CHECK(table.tensor().back() == 0.25);
}

TEST_CASE_FIXTURE(Cache, "a damaged entry is rebuilt") {
  base::make_folder(cache);
  std::string flipped = image;
  flipped[flipped.size() / 2] ^= 1;
  SUBCASE("a flipped bit") {
    put(entry, flipped);
  }
  SUBCASE("a cut") {
    put(entry, image.substr(0, 5000));
  }
  SUBCASE("empty") {
    put(entry, "");
  }
  SUBCASE("another table") {
    put(entry, mock_image(table::GasModel::hard_sphere(), 12, 0.5));
  }
  SUBCASE("a pipe") {
    ::mkfifo(entry.c_str(), 0600);
  }
  SUBCASE("a link to another file") {
    fs::create_symlink(file, entry);
  }
  CHECK(open().mapped());
  CHECK(contents(entry) == image);
  CHECK(contents(file) == table::compress_image(image));
  CHECK(count_files(cache) == 1);
}

TEST_CASE_FIXTURE(Cache, "with no usable cache the table goes into memory, with a warning") {
  rlim_t limit = RLIM_INFINITY;
  SUBCASE("it cannot be made") {
    put("cache", "a file in the way");
  }
  SUBCASE("the entry cannot be replaced") {
    put(entry / "file", "");
  }
  SUBCASE("it is full") {
    limit = 1000;
  }
  const table::CollisionTable table = with_file_size_limit(limit, [&] { return open(); });
  CHECK(!table.mapped());
  CHECK(table.tensor().back() == 0.25);
  REQUIRE(warnings.size() == 1);
  CHECK_SAYS(warnings[0].text, "BURNETT_CACHE");
  CHECK(!fs::is_regular_file(entry));
}

TEST_CASE_FIXTURE(Cache, "many first uses at once all map one entry") {
  constexpr int users = 32;
  std::latch start(users);
  std::vector<std::future<bool>> mapped(users);
  for (auto& result : mapped) {
    result = std::async(std::launch::async, [&] {
      start.arrive_and_wait();
      base::Diagnostics own;
      return table::CollisionTable::open(file, own).mapped() && own.empty();
    });
  }
  for (auto& result : mapped) CHECK(result.get());
  CHECK(count_files(cache) == 1);
}

TEST_CASE("the user's folders follow the XDG convention") {
  ::setenv("HOME", "/home/user", 1);
  for (const char* name : {"BURNETT_CACHE", "XDG_CACHE_HOME", "XDG_DATA_HOME"}) {
    ::setenv(name, "", 1);
  }
  CHECK(table::cache_folder() == "/home/user/.cache/burnett");
  CHECK(table::user_table_folder() == "/home/user/.local/share/burnett/tables");
  ::setenv("XDG_CACHE_HOME", "/scratch", 1);
  CHECK(table::cache_folder() == "/scratch/burnett");
  ::setenv("XDG_CACHE_HOME", "scratch", 1);
  CHECK(table::cache_folder() == "/home/user/.cache/burnett");
  ::unsetenv("HOME");
  CHECK(!table::user_table_folder());
}

}  // namespace burnett::test
