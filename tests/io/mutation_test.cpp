// A quick, seeded share of what tests/fuzz does: the readers meet randomly damaged samples.
#include <random>

#include "fuzz/targets.hpp"
#include "io/checkpoint.hpp"
#include "io/helpers.hpp"

namespace burnett::test {
namespace {

// The engine's numbers are fixed by the standard; those of its distributions are not.
std::string mutated(std::string text, std::mt19937& random) {
  static const std::vector<std::string> words = {",", ";",   "\"", "\n", " ", "-",  "0",    "9",
                                                 ".", "e99", "[",  "}",  "#", "/*", "null", "\xFF"};
  for (auto edits = 1 + random() % 3; edits > 0 && !text.empty(); --edits) {
    const std::size_t at = random() % text.size(), length = 1 + random() % 24;
    switch (random() % 4) {
      case 0:
        text[at] = static_cast<char>(random());
        break;
      case 1:
        text.erase(at, length);
        break;
      case 2:
        text.insert(at, text.substr(random() % text.size(), length));
        break;
      default:
        text.insert(at, words[random() % words.size()]);
    }
  }
  return text;
}

void check_mutations(void (*target)(std::string_view), const std::string& seed, int count) {
  std::mt19937 random(1);
  for (int i = 0; i < count; ++i) {
    const std::string input = mutated(seed, random);
    INFO(input);
    CHECK_NOTHROW(target(input));
  }
}

TEST_CASE("damaged cases") {
  for (const auto& file : case_files()) check_mutations(fuzz::case_file, contents(file), 300);
}

TEST_CASE("damaged profiles") {
  check_mutations(fuzz::profile, contents(samples / "bump.csv"), 3000);
}

TEST_CASE("damaged gas files") {
  for (const char* name : {"gases.species", "gases.vss"}) {
    check_mutations(fuzz::gas_file, contents(samples / name), 1500);
  }
}

TEST_CASE("damaged checkpoints") {
  slab::Snapshot snapshot;
  snapshot.state = {1, 2, 3};
  snapshot.history = {{0, {slab::ProfileRow{}}}};
  check_mutations(fuzz::checkpoint, io::encode_checkpoint("{}", snapshot), 3000);
}

}  // namespace
}  // namespace burnett::test
