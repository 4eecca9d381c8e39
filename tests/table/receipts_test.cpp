// A large table is hashed once in a while, and at once after any change.
#include <cstdlib>
#include <fstream>
#include <thread>

#include "burnett/error.hpp"
#include "sandbox.hpp"
#include "table/receipts.hpp"

namespace burnett::test {
namespace {

struct Receipts : Sandbox {
  Receipts() { ::setenv("XDG_RUNTIME_DIR", root.c_str(), 1); }

  table::CollisionTable open() { return table::CollisionTable::open(file, warnings); }

  static bool has_receipt(const fs::path& path) {
    return table::has_receipt(base::InputFile(path));
  }

  // A file gets none until its times can tell a later write from the last.
  void open_until_receipt(const fs::path& path) {
    for (int tries = 0; open().mapped() && !has_receipt(path) && tries < 200; ++tries)
      std::this_thread::sleep_for(std::chrono::milliseconds(30));
    REQUIRE(has_receipt(path));
  }

  // In place, and with the time of modification set back.
  static void spoil(const fs::path& path) {
    const auto time = fs::last_write_time(path);
    std::fstream(path, std::ios::in | std::ios::out | std::ios::binary).seekp(500'001).put('!');
    fs::last_write_time(path, time);
  }

  std::string image = mock_image(table::GasModel::hard_sphere(), 20);
  fs::path file = put("table.btab", image);
  base::Diagnostics warnings;
};

}  // namespace

TEST_CASE_FIXTURE(Receipts, "a receipt does not hide a write to the table") {
  const std::string hash = open().hash();
  open_until_receipt(file);
  CHECK(open().hash() == hash);
  CHECK(open().tensor().back() == 0.25);
  spoil(file);
  CHECK_THROWS_AS(open(), InputError);
  CHECK(!has_receipt(file));
}

TEST_CASE_FIXTURE(Receipts, "a receipt does not hide a write to the cache's entry") {
  file = put("table.btab", table::compress_image(image));
  const fs::path entry = cache / (open().hash() + ".btab");
  open_until_receipt(entry);
  spoil(entry);
  CHECK(open().mapped());
  CHECK(contents(entry) == image);
}

TEST_CASE_FIXTURE(Receipts, "an old or damaged receipt is void") {
  open_until_receipt(file);
  const fs::path receipt = fs::directory_iterator(root / "burnett")->path();
  fs::last_write_time(receipt, fs::last_write_time(receipt) - std::chrono::hours(2));
  CHECK(!has_receipt(file));
  open_until_receipt(file);
  fs::resize_file(receipt, 10);
  CHECK(!has_receipt(file));
}

TEST_CASE_FIXTURE(Receipts, "receipts that others could have written are void") {
  open_until_receipt(file);
  fs::permissions(root / "burnett", fs::perms::all);
  CHECK(!has_receipt(file));
}

}  // namespace burnett::test
