#include "io/sealed_bytes.hpp"

#include <fmt/format.h>
#include <xxhash.h>

#include <algorithm>
#include <cmath>
#include <cstring>

#include "burnett/error.hpp"

namespace burnett::io {
namespace {

// Every version of the format keeps the magic and the hash.
std::string_view verified_contents(std::string_view bytes, std::string_view magic) {
  if (!bytes.starts_with(magic) && !magic.starts_with(bytes)) {
    const bool other_kind = bytes.starts_with("BURNCKPT") || bytes.starts_with("BURNPLAN");
    throw InputError(other_kind
                         ? "a slab and a planar flow cannot resume each other's checkpoint"
                         : "this is not a checkpoint of Burnett, or its beginning is damaged");
  }
  std::uint64_t hash = 0;
  if (bytes.size() < magic.size() + sizeof hash) senseless("it ends too soon");
  const std::string_view hashed = bytes.substr(0, bytes.size() - sizeof hash);
  ByteReader(bytes.substr(hashed.size())).get(hash);
  if (hash != XXH3_64bits(hashed.data(), hashed.size())) {
    senseless("its hash does not match, so it was cut short or altered");
  }
  return hashed.substr(magic.size());
}

}  // namespace

void senseless(std::string_view why) {
  throw InputError(fmt::format("the checkpoint is damaged: {}", why));
}

bool all_finite(std::span<const double> values) {
  return std::ranges::all_of(values, [](double value) { return std::isfinite(value); });
}

std::string ByteWriter::seal() {
  put(XXH3_64bits(bytes_.data(), bytes_.size()));
  return std::move(bytes_);
}

std::size_t ByteReader::get_length(std::size_t least_item_bytes) {
  std::uint64_t length = 0;
  get(length);
  if (length > rest_.size() / least_item_bytes) senseless("a list is longer than the file");
  return length;
}

void ByteReader::copy(void* target, std::size_t size) {
  if (size > rest_.size()) senseless("it ends too soon");
  std::memcpy(target, rest_.data(), size);
  rest_.remove_prefix(size);
}

ByteReader open_checkpoint(std::string_view bytes, std::string_view magic, std::uint64_t newest) {
  ByteReader reader(verified_contents(bytes, magic));
  std::uint64_t& version = reader.version_;
  reader.get(version);
  if (version == 0) senseless("its format version is 0");
  if (version > newest) {
    throw InputError(
        fmt::format("the checkpoint has format version {}, and this program reads up to {}; use a "
                    "newer Burnett",
                    version, newest));
  }
  return reader;
}

}  // namespace burnett::io
