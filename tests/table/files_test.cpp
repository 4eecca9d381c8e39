// Whole-file writes and bounded reads.
#include <sys/stat.h>

#include "file_size_limit.hpp"
#include "sandbox.hpp"

namespace burnett::test {

TEST_CASE("a staged file changes nothing until it is published") {
  const Sandbox box;
  const fs::path target = box.put("shared/result", "old");
  { base::StagedFile abandoned(target, "lost"); }
  CHECK(count_files(box.shared) == 1);

  std::vector<base::StagedFile> staged;
  staged.emplace_back(target, "new", base::Durability::synced).append(" and whole");
  staged.emplace_back(box.shared / "other", "");
  CHECK(contents(target) == "old");
  for (base::StagedFile& file : staged) file.publish();
  CHECK(contents(target) == "new and whole");
  CHECK(count_files(box.shared) == 2);
}

TEST_CASE("publishing if absent lets the first writer win") {
  const Sandbox box;
  base::StagedFile(box.shared / "entry", "first").publish_if_absent();
  base::StagedFile(box.shared / "entry", "second").publish_if_absent();
  CHECK(contents(box.shared / "entry") == "first");
  CHECK(count_files(box.shared) == 1);
}

TEST_CASE("a failed write names the file and the cause, and keeps the old file") {
  const Sandbox box;
  const fs::path target = box.put("shared/result", "old");
  const auto failure = [](const fs::path& file) {
    return message_of<SystemError>([&] { base::write_file(file, "more than ten bytes"); });
  };
  CHECK_SAYS(failure(box.root / "missing/file"), "missing/file: No such file");
  CHECK_SAYS(failure(box.shared), "shared: Is a directory");
  CHECK_SAYS(with_file_size_limit(10, [&] { return failure(target); }), "result: File too large");
  CHECK(contents(target) == "old");
  CHECK(count_files(box.shared) == 1);
}

TEST_CASE("a write goes through a symbolic link") {
  const Sandbox box;
  const fs::path real = box.put("real", "old");
  fs::create_symlink(real, box.root / "link");
  base::write_file(box.root / "link", "new");
  CHECK(fs::is_symlink(box.root / "link"));
  CHECK(contents(real) == "new");
}

TEST_CASE("a pipe with no other end is neither waited for nor replaced") {
  const Sandbox box;
  const fs::path pipe = box.root / "pipe";
  REQUIRE(::mkfifo(pipe.c_str(), 0600) == 0);
  CHECK_SAYS(message_of([&] { base::read_file(pipe, 10); }), "not a regular file");
  CHECK_THROWS_AS(base::write_file(pipe, "text"), SystemError);
  CHECK(fs::is_fifo(pipe));
}

TEST_CASE("a read is bounded") {
  const Sandbox box;
  const fs::path file = box.put("five", "12345");
  CHECK(base::read_file(file, 5) == "12345");
  CHECK_SAYS(message_of([&] { base::read_file(file, 4); }), "five: the file has 5 bytes");
  CHECK_SAYS(message_of([&] { base::read_file(box.root / "none", 4); }), "none: No such file");
  CHECK_SAYS(message_of([&] { base::read_file(box.shared, 4); }), "it is a folder");
}

}  // namespace burnett::test
