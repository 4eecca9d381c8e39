#include "io/checkpoint.hpp"

#include <fmt/format.h>
#include <xxhash.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>
#include <span>

#include "burnett/error.hpp"

namespace burnett::io {
namespace {

static_assert(std::endian::native == std::endian::little, "the format is little-endian");

constexpr std::string_view magic = "BURNCKPT";
constexpr std::uint64_t format_version = 1;

// Calls `visit` on each fixed field of a snapshot, in the order of the file.
template <class AnySnapshot, class Visit>
void for_each_field(AnySnapshot& snapshot, Visit visit) {
  visit(snapshot.clock.steps);
  visit(snapshot.clock.time);
  visit(snapshot.clock.time_step);
  visit(snapshot.clock.stiffness);
  visit(snapshot.clock.first_change);
  visit(snapshot.clock.residual);
  visit(snapshot.worst_spill);
  visit(snapshot.ledger.initial);
  visit(snapshot.ledger.gained);
  visit(snapshot.clock.marked_residual);
  visit(snapshot.clock.marked_step);
}

class Writer {
 public:
  explicit Writer(std::size_t room) { bytes_.reserve(room); }

  template <class Value>
  void put(const Value& value) {
    bytes_.append(reinterpret_cast<const char*>(&value), sizeof value);
  }
  // Its length, then its items.
  template <class List>
  void put_list(const List& list) {
    put(std::uint64_t{list.size()});
    bytes_.append(reinterpret_cast<const char*>(list.data()), std::span(list).size_bytes());
  }
  std::string seal() {
    put(XXH3_64bits(bytes_.data(), bytes_.size()));
    return std::move(bytes_);
  }

 private:
  std::string bytes_{magic};
};

[[noreturn]] void senseless(std::string_view why) {
  throw InputError(fmt::format("the checkpoint is damaged: {}", why));
}

class Reader {
 public:
  explicit Reader(std::string_view bytes) : rest_(bytes) {}

  template <class Value>
  void get(Value& value) {
    copy(&value, sizeof value);
  }
  // A length, checked against what is left before anything is allocated for it.
  std::size_t get_length(std::size_t least_item_bytes) {
    std::uint64_t length = 0;
    get(length);
    if (length > rest_.size() / least_item_bytes) senseless("a list is longer than the file");
    return length;
  }
  template <class List>
  void get_list(List& list) {
    list.resize(get_length(sizeof(typename List::value_type)));
    if (!list.empty()) copy(list.data(), std::span(list).size_bytes());
  }
  bool at_end() const { return rest_.empty(); }

 private:
  void copy(void* target, std::size_t size) {
    if (size > rest_.size()) senseless("it ends too soon");
    std::memcpy(target, rest_.data(), size);
    rest_.remove_prefix(size);
  }

  std::string_view rest_;
};

// What lies between the magic and the hash. Every version of the format keeps those two.
std::string_view verified_contents(std::string_view bytes) {
  if (!bytes.starts_with(magic) && !magic.starts_with(bytes)) {
    throw InputError("this is not a checkpoint of Burnett, or its beginning is damaged");
  }
  std::uint64_t hash = 0;
  if (bytes.size() < magic.size() + sizeof hash) senseless("it ends too soon");
  const std::string_view hashed = bytes.substr(0, bytes.size() - sizeof hash);
  Reader(bytes.substr(hashed.size())).get(hash);
  if (hash != XXH3_64bits(hashed.data(), hashed.size())) {
    senseless("its hash does not match, so it was cut short or altered");
  }
  return hashed.substr(magic.size());
}

bool all_finite(std::span<const double> values) {
  return std::ranges::all_of(values, [](double value) { return std::isfinite(value); });
}

// A hash proves that a file is undamaged, not that it is sane.
void check_values(const slab::Snapshot& snapshot) {
  constexpr std::int64_t most_steps = std::int64_t{1} << 60;
  if (snapshot.clock.marked_step < 0 || snapshot.clock.marked_step > snapshot.clock.steps ||
      snapshot.clock.steps > most_steps) {
    senseless("its step count is impossible");
  }
  for (const double value : {snapshot.clock.time, snapshot.clock.time_step,
                             snapshot.clock.stiffness, snapshot.clock.first_change}) {
    if (!std::isfinite(value) || value < 0) senseless("a time or a rate is negative or not finite");
  }
  bool finite = all_finite(snapshot.state) && all_finite(snapshot.mean_state) &&
                all_finite(snapshot.ledger.initial) && all_finite(snapshot.ledger.gained);
  double earlier = -1;
  for (const slab::Frame& frame : snapshot.history) {
    if (!(frame.time > earlier)) senseless("its history is out of order");
    earlier = frame.time;
    finite = finite && std::ranges::all_of(frame.profile, all_finite);
  }
  if (!finite) senseless("it holds values that are not finite");
}

}  // namespace

std::string encode_checkpoint(std::string_view origin, const slab::Snapshot& snapshot) {
  std::size_t size = 2 * sizeof(slab::Snapshot) + origin.size() +
                     sizeof(double) * (snapshot.state.size() + snapshot.mean_state.size());
  for (const slab::Frame& frame : snapshot.history) {
    size += sizeof(slab::Frame) + std::span(frame.profile).size_bytes();
  }
  Writer writer(size);
  writer.put(format_version);
  for_each_field(snapshot, [&](const auto& field) { writer.put(field); });
  writer.put_list(snapshot.state);
  writer.put_list(snapshot.mean_state);
  writer.put(std::uint64_t{snapshot.history.size()});
  for (const slab::Frame& frame : snapshot.history) {
    writer.put(frame.time);
    writer.put_list(frame.profile);
  }
  writer.put_list(origin);
  return writer.seal();
}

Checkpoint decode_checkpoint(std::string_view bytes) {
  Reader reader(verified_contents(bytes));
  std::uint64_t version = 0;
  reader.get(version);
  if (version == 0) senseless("its format version is 0");
  if (version > format_version) {
    throw InputError(
        fmt::format("the checkpoint has format version {}, and this program reads up to {}; use a "
                    "newer Burnett",
                    version, format_version));
  }
  Checkpoint result;
  slab::Snapshot& snapshot = result.snapshot;
  for_each_field(snapshot, [&](auto& field) { reader.get(field); });
  reader.get_list(snapshot.state);
  reader.get_list(snapshot.mean_state);
  snapshot.history.resize(reader.get_length(sizeof(double) + sizeof(std::uint64_t)));
  for (slab::Frame& frame : snapshot.history) {
    reader.get(frame.time);
    reader.get_list(frame.profile);
  }
  reader.get_list(result.origin);
  if (!reader.at_end()) senseless("there are bytes after its end");
  check_values(snapshot);
  return result;
}

}  // namespace burnett::io
