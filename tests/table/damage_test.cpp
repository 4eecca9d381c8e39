// Damaged, forged and foreign tables are refused, and the message says which they are.
#include <array>
#include <limits>
#include <random>

#include "fuzz_table.hpp"
#include "sandbox.hpp"
#include "table/encoding.hpp"

namespace burnett::test {
namespace {

std::string refusal(const std::string& bytes) {
  return message_of([&] { table::CollisionTable::from_bytes(bytes); });
}

// The bytes with one field changed, and valid hashes.
template <typename Number>
std::string forged(std::string bytes, std::size_t offset, Number value) {
  std::string field;
  table::append_number(field, value);
  return resealed(bytes.replace(offset, field.size(), field));
}

// The fixture's image with a piece of its metadata changed, and a valid hash.
std::string with_metadata(std::string_view from, std::string_view to) {
  const std::string image = fixture("format1_image.btab");
  std::string text = image.substr(32, 146);
  text.replace(text.find(from), from.size(), to);
  std::string head = image.substr(0, 32) + text;
  head.resize((head.size() + 63) / 64 * 64);
  const std::string bytes = head + image.substr(192);
  return forged<std::uint64_t>(forged<std::uint64_t>(bytes, 16, bytes.size()), 24, text.size());
}

}  // namespace

TEST_CASE("every cut and every flipped bit is refused, even with a good entry in the cache") {
  const Sandbox box;
  for (const char* name : {"format1.btab", "format1_image.btab", "format2_pair.btab"}) {
    const std::string good = fixture(name);
    base::Diagnostics warnings;
    table::CollisionTable::open(box.put("table", good), warnings);
    const auto refused = [&](const std::string& bytes) {
      const fs::path file = box.put("table", bytes);
      return message_of([&] { table::CollisionTable::open(file, warnings); })
          .starts_with(file.string());
    };
    for (std::size_t i = 0; i < good.size(); ++i) {
      CAPTURE(i);
      REQUIRE(refused(good.substr(0, i)));
      for (int bit = 0; bit < 8; ++bit) {
        std::string flipped = good;
        flipped[i] ^= 1 << bit;
        // Through a file for one bit of each byte, which keeps the test quick.
        REQUIRE(
            (bit == static_cast<int>(i % 8) ? refused(flipped) : refusal(flipped) != "no error"));
      }
    }
    CHECK(refused(good + '\0'));
  }
  CHECK(count_files(box.cache) == 2);
}

TEST_CASE("a newer table says that it is") {
  const std::string image = fixture("format1_image.btab");
  CHECK_SAYS(refusal(forged<std::uint32_t>(image, 8, 3)), "format version 3, newer");
  CHECK_SAYS(refusal(forged<std::uint32_t>(image, 12, 3)), "basis version 3, newer");
  // Nothing after the version need be as it is today.
  CHECK_SAYS(refusal(forged<std::uint32_t>(fixture("format1.btab"), 16, 3).substr(0, 20)), "newer");
}

TEST_CASE("wild sizes under a valid hash are refused") {
  const std::string image = fixture("format1_image.btab");
  const std::string file = fixture("format1.btab");
  for (const std::uint64_t wild : {std::uint64_t{1} << 40, ~std::uint64_t{0}}) {
    CHECK_SAYS(refusal(forged(image, 16, wild)), "where M0 = 4 takes 1288");
    CHECK_SAYS(refusal(forged(image, 24, wild)), "bytes of metadata");
    CHECK_SAYS(refusal(forged(file, 8 + 16, wild)), "where M0 = 4 takes 1288");
    CHECK_SAYS(refusal(forged(file, 32 + 146 + 24, wild)), "do not compress to");
  }
  CHECK_SAYS(refusal(with_metadata("\"M0\":4", "\"M0\":40")), "where M0 = 40 takes");
  for (const char* degree : {"41", "1", "-1", "2.7", "1e300", "18446744073709551615", "\"4\""}) {
    CHECK_SAYS(refusal(with_metadata("\"M0\":4", std::string("\"M0\":") + degree)), "\"M0\" must");
  }
}

TEST_CASE("a summary cannot stand for another image, nor a small frame for a large one") {
  const std::string summary = fixture("format1.btab").substr(0, 32 + 146 + 64);
  const std::string image = fixture("format1_image.btab");
  for (const std::string& other : {forged(image, 600, 0.5), image + std::string(1 << 20, '\0')}) {
    const std::string frame = table::compress_image(other).substr(summary.size());
    CHECK_SAYS(refusal(forged<std::uint64_t>(summary + frame, 32 + 146 + 24, frame.size())),
               "does not hold what its summary says");
  }
}

TEST_CASE("wild values under a valid hash are refused") {
  const std::string image = fixture("format1_image.btab");
  using Limits = std::numeric_limits<double>;
  for (const double wild : {Limits::quiet_NaN(), -Limits::infinity(), 1e300, -1e7}) {
    CHECK_SAYS(refusal(forged(image, 192, wild)), "a spectral radius");
    CHECK_SAYS(refusal(forged(image, 256, wild)), "a chain matrix");
    CHECK_SAYS(refusal(forged(image, image.size() - 24, wild)), "the tensor");
  }
  CHECK_SAYS(refusal(with_metadata("10.0", "3")), "\"eta\" must be a finite number above 3");
  CHECK_SAYS(refusal(with_metadata("ipl", "morse")), "does not know");
  CHECK_SAYS(refusal(with_metadata("circular", "\\u001b[2J")), "plain ASCII");
  CHECK_SAYS(refusal(with_metadata("\"A2\"", "\"B2\"")), "\"A2\" must be a number");
  CHECK_SAYS(refusal(with_metadata("10.0", std::string(1900, '[') + std::string(1900, ']'))),
             "metadata cannot be read");
}

TEST_CASE("a key that a later release adds to the metadata is ignored") {
  CHECK(refusal(with_metadata("{", "{\"note\":[\"anything\"],")) == "no error");
}

TEST_CASE("a foreign file is called one") {
  CHECK_SAYS(refusal(""), "the file is empty");
  CHECK_SAYS(refusal("l,n,l1,n1,l2,n2,A\n"), "not a Burnett table");
  CHECK_SAYS(refusal(fixture("format1.btab").substr(32 + 146 + 64)), "zstd -d");
}

TEST_CASE("random edits under a valid hash are refused or harmless") {
  std::mt19937 random(1);
  const std::array seeds{fixture("format1.btab"), fixture("format1_image.btab")};
  int opened = 0;
  constexpr int trials = 4000;
  for (int trial = 0; trial < trials; ++trial) {
    std::string bytes = seeds[trial % 2];
    for (int edits = 1 + random() % 3; edits > 0; --edits) {
      // Half of the edits go into the head, where the structure is.
      const std::size_t at = random() % (random() % 2 == 0 ? 250 : bytes.size());
      bytes.replace(at, 1, random() % 8 == 0 ? random() % 3 : 1, static_cast<char>(random()));
    }
    opened += try_table(bytes) > 0;
  }
  CHECK(opened > trials / 50);  // the trials do get past the hash
  CHECK(opened < trials / 2);
}

}  // namespace burnett::test
