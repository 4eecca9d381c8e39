// The frame of a checkpoint: a magic word, the format's version, little-endian values and lists,
// and a hash of all that.
#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace burnett::io {

static_assert(std::endian::native == std::endian::little, "the format is little-endian");

// Throws InputError: the checkpoint is damaged.
[[noreturn]] void senseless(std::string_view why);

bool all_finite(std::span<const double> values);

class ByteWriter {
 public:
  ByteWriter(std::string_view magic, std::size_t room) : bytes_(magic) { bytes_.reserve(room); }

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
  std::string seal();

 private:
  std::string bytes_;
};

class ByteReader {
 public:
  explicit ByteReader(std::string_view bytes) : rest_(bytes) {}

  template <class Value>
  void get(Value& value) {
    copy(&value, sizeof value);
  }
  // A length, checked against what is left before anything is allocated for it.
  std::size_t get_length(std::size_t least_item_bytes);
  template <class List>
  void get_list(List& list) {
    list.resize(get_length(sizeof(typename List::value_type)));
    if (!list.empty()) copy(list.data(), std::span(list).size_bytes());
  }
  bool at_end() const { return rest_.empty(); }
  // Of the format, if open_checkpoint() gave this reader.
  std::uint64_t version() const { return version_; }

 private:
  friend ByteReader open_checkpoint(std::string_view bytes, std::string_view magic,
                                    std::uint64_t newest);
  void copy(void* target, std::size_t size);

  std::string_view rest_;
  std::uint64_t version_ = 0;
};

// What lies between the version and the hash. Throws InputError if the magic or the hash is wrong,
// or the version is newer than that.
ByteReader open_checkpoint(std::string_view bytes, std::string_view magic, std::uint64_t newest);

}  // namespace burnett::io
