// A value in a case file that knows its own key, so that every complaint can name it. Keys and
// names match in any letter case. Each failure is an InputError that starts with the key.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/json_text.hpp"
#include "io/limits.hpp"

namespace burnett::io {

using Names = std::vector<std::string_view>;

class CaseNode {
 public:
  explicit CaseNode(const Json& value, std::string path = "")
      : value_(&value), path_(std::move(path)) {}

  [[noreturn]] void fail(std::string_view message) const;

  const std::string& path() const { return path_; }
  bool is_object() const;
  bool is_list() const;
  // Text that is no number in quotes.
  bool is_word() const;
  bool is_zero() const;

  // This is an object, with no other keys and none of these twice.
  void allow(const Names& keys) const;
  // It has none of these keys, which `setting` leaves without effect.
  void forbid(const Names& keys, std::string_view setting) const;
  // It has only these of the allowed keys: `setting` leaves the others without effect.
  void restrict_to(const Names& keys, std::string_view setting) const;

  std::optional<CaseNode> find(std::string_view key) const;
  // `wanted` says what to give if the key is missing.
  CaseNode at(std::string_view key, std::string_view wanted) const;
  // The one of these keys that it has.
  std::string_view one_of(const Names& keys) const;

  bool flag() const;
  double number(const Range& range) const;
  std::int64_t count(const CountRange& range) const;
  std::string text() const;
  // The index of its text among the names. `remark` ends the complaint if none is near it.
  std::size_t choice(std::span<const std::string_view> names, std::string_view remark = "") const;
  std::vector<CaseNode> items(std::size_t least, std::size_t most) const;
  std::vector<double> numbers(const Range& range, std::size_t least, std::size_t most) const;
  std::vector<double> increasing(const Range& range, std::size_t least, std::size_t most) const;

  // The same for a member that must be there,
  double number_at(std::string_view key, const Range& range) const;
  std::size_t choice_at(std::string_view key, std::span<const std::string_view> names) const;
  // and for one that may be.
  std::optional<double> find_number(std::string_view key, const Range& range) const;
  std::optional<int> find_count(std::string_view key, const CountRange& range) const;
  template <class Enum>
  std::optional<Enum> find_choice(std::string_view key,
                                  std::span<const std::string_view> names) const {
    const auto member = find(key);
    return member ? std::optional(static_cast<Enum>(member->choice(names))) : std::nullopt;
  }

 private:
  [[noreturn]] void expected(std::string_view what) const;
  std::optional<std::string> key_outside(const Names& keys) const;

  const Json* value_;
  std::string path_;
};

}  // namespace burnett::io
