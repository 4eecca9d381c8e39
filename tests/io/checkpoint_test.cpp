// The checkpoint's bytes: exact, laid out as documented, and refused when anything is wrong.
#include "io/checkpoint.hpp"

#include <xxhash.h>

#include <cmath>
#include <cstring>
#include <utility>

#include "io/helpers.hpp"

namespace burnett::test {
namespace {

slab::Snapshot sample(int species = 0) {
  slab::Snapshot snapshot{{7, 0.1, 0.2, 0.3, 0.4, 0.5, 11, 4}, 0.6, {}, {}, {}, {}};
  snapshot.ledger = {{{1, 2, 3, 4, 5}, {6, 7, 8, 9, 10}}};
  for (int a = 1; a < species; ++a) snapshot.ledger.push_back({{20.0 + a}, {30.0 + a}});
  snapshot.state = {1.0 / 3, -0.0, 5e-324};
  snapshot.mean_state = {1, 2, 3};
  const auto row = [&](double value) { return slab::ProfileRow(13 + 5 * species, value); };
  snapshot.history = {{0, {row(1), row(2)}}, {0.05, {row(3)}}};
  return snapshot;
}

template <class Value>
Value word_at(const std::string& bytes, std::size_t offset) {
  Value value{};
  std::memcpy(&value, bytes.data() + offset, sizeof value);
  return value;
}

// With one word changed, and a hash that matches.
template <class Value>
std::string altered(std::string bytes, std::size_t offset, Value value) {
  std::memcpy(bytes.data() + offset, &value, sizeof value);
  const std::uint64_t hash = XXH3_64bits(bytes.data(), bytes.size() - sizeof hash);
  std::memcpy(bytes.data() + bytes.size() - sizeof hash, &hash, sizeof hash);
  return bytes;
}

TEST_CASE("a checkpoint reads back bit for bit, and has the documented layout") {
  const std::string bytes = io::encode_checkpoint("{}", sample());
  const io::Checkpoint read = io::decode_checkpoint(bytes);
  CHECK(read.origin == "{}");
  CHECK(read.snapshot.state == sample().state);
  CHECK(read.snapshot.mean_state == sample().mean_state);
  CHECK(read.snapshot.history.at(0).profile == sample().history[0].profile);
  CHECK(io::encode_checkpoint(read.origin, read.snapshot) == bytes);

  CHECK(bytes.starts_with("BURNCKPT"));
  CHECK(word_at<std::uint64_t>(bytes, 8) == 1);
  CHECK(word_at<std::int64_t>(bytes, 16) == 7);
  std::size_t offset = 24;
  for (const double value :
       {0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 1., 2., 3., 4., 5., 6., 7., 8., 9., 10., 11.}) {
    CHECK(word_at<double>(bytes, std::exchange(offset, offset + 8)) == value);
  }
  CHECK(word_at<std::int64_t>(bytes, 160) == 4);
  CHECK(word_at<std::uint64_t>(bytes, 168) == 3);
  CHECK(bytes.size() == 168 + 2 * (8 + 3 * 8) + 8 + 2 * 16 + 3 * 13 * 8 + 8 + 2 + 8);
}

TEST_CASE("a mixture's checkpoint has version 2, with every account and column") {
  const std::string bytes = io::encode_checkpoint("{}", sample(3));
  const io::Checkpoint read = io::decode_checkpoint(bytes);
  CHECK(read.snapshot.ledger.at(2).gained[0] == 32);
  CHECK(read.snapshot.history.at(0).profile == sample(3).history[0].profile);
  CHECK(io::encode_checkpoint(read.origin, read.snapshot) == bytes);

  CHECK(word_at<std::uint64_t>(bytes, 8) == 2);
  CHECK(word_at<std::uint64_t>(bytes, 168) == 2);
  CHECK(word_at<double>(bytes, 176) == 21);
  CHECK(word_at<std::uint64_t>(bytes, 336) == 28);
  CHECK(word_at<std::uint64_t>(bytes, 344) == 3);
  check_refused([&] { io::decode_checkpoint(altered(bytes, 336, std::uint64_t{0})); }, {"species"});
  check_refused([&] { io::decode_checkpoint(altered(bytes, 256, std::nan(""))); }, {"not finite"});
}

TEST_CASE("every cut and every flipped bit is refused") {
  const std::string bytes = io::encode_checkpoint("{}", sample());
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    check_refused([&] { io::decode_checkpoint(bytes.substr(0, at)); }, {"damaged"});
    for (int bit = 0; bit < 8; ++bit) {
      std::string flipped = bytes;
      flipped[at] = static_cast<char>(flipped[at] ^ 1 << bit);
      check_refused([&] { io::decode_checkpoint(flipped); }, {"damaged"});
    }
  }
}

TEST_CASE("a matching hash does not excuse nonsense") {
  const std::string bytes = io::encode_checkpoint("{}", sample());
  const auto check = [&](std::size_t offset, auto value, const std::string& message) {
    check_refused([&] { io::decode_checkpoint(altered(bytes, offset, value)); }, {message});
  };
  check(8, std::uint64_t{3}, "use a newer Burnett");
  check(16, std::int64_t{-1}, "step count");
  check(24, -1.0, "negative");
  check(168, std::uint64_t{1} << 61, "longer than the file");
  check(176, std::nan(""), "not finite");
  check(208, std::nan(""), "not finite");
  check(232, std::uint64_t{1} << 40, "longer than the file");
  check(240, 1.0, "out of order");
}

}  // namespace
}  // namespace burnett::test
