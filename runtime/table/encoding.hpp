// What both forms of a table are made of: little-endian numbers, and XXH3 hashes of 128 bits in
// xxHash's canonical byte order.
#pragma once

#include <fmt/format.h>
#include <xxhash.h>

#include <bit>
#include <cstring>
#include <string>
#include <string_view>

#include "burnett/error.hpp"

namespace burnett::table {

static_assert(std::endian::native == std::endian::little, "tables are mapped as they are stored");

template <typename Number>
void append_number(std::string& bytes, Number value) {
  bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
}

// Removes `count` bytes from the front of `bytes`, and returns them.
inline std::string_view take_bytes(std::string_view& bytes, std::size_t count) {
  if (bytes.size() < count) throw InputError("the table is damaged: it is cut short");
  const std::string_view front = bytes.substr(0, count);
  bytes.remove_prefix(count);
  return front;
}

template <typename Number>
Number take_number(std::string_view& bytes) {
  Number value;
  std::memcpy(&value, take_bytes(bytes, sizeof value).data(), sizeof value);
  return value;
}

inline constexpr std::size_t hash_bytes = sizeof(XXH128_canonical_t);

inline std::string hash_of(std::string_view bytes) {
  XXH128_canonical_t hash;
  XXH128_canonicalFromHash(&hash, XXH3_128bits(bytes.data(), bytes.size()));
  return {std::begin(hash.digest), std::end(hash.digest)};
}

// A sealed run of bytes ends with the hash of all that comes before it.
inline void seal(std::string& bytes) {
  bytes += hash_of(bytes);
}

inline std::string_view seal_of(std::string_view sealed) {
  return sealed.substr(sealed.size() - hash_bytes);
}

inline bool is_sealed(std::string_view bytes) {
  return bytes.size() >= hash_bytes &&
         hash_of(bytes.substr(0, bytes.size() - hash_bytes)) == seal_of(bytes);
}

inline std::string hexadecimal(std::string_view bytes) {
  constexpr std::string_view digits = "0123456789abcdef";
  std::string text;
  for (const unsigned char byte : bytes) text += {digits[byte / 16], digits[byte % 16]};
  return text;
}

inline void check_length(std::size_t found, std::size_t expected) {
  if (found == expected) return;
  throw InputError(fmt::format(
      "the table is damaged: it has {} bytes and should have {}; copy it again", found, expected));
}

inline void check_hash(bool matches) {
  if (matches) return;
  throw InputError(
      "the table is damaged: its contents do not match its hash; copy or make it again");
}

}  // namespace burnett::table
