// Seeded damage to a sample, for the tests that run a fuzz target without libFuzzer.
#pragma once

#include <doctest/doctest.h>

#include <random>
#include <string>
#include <vector>

namespace burnett::test {

// The engine's numbers are fixed by the standard; those of its distributions are not.
inline std::string mutated(std::string text, std::mt19937& random) {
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

inline void check_mutations(void (*target)(std::string_view), const std::string& seed, int count) {
  std::mt19937 random(1);
  for (int i = 0; i < count; ++i) {
    const std::string input = mutated(seed, random);
    INFO(input);
    CHECK_NOTHROW(target(input));
  }
}

}  // namespace burnett::test
