#include "io/case_node.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <numeric>

#include "io/text.hpp"

namespace burnett::io {
namespace {

// Levenshtein's distance.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 0; j < b.size(); ++j) {
      const std::size_t best = std::min({diagonal + (letter != b[j]), row[j] + 1, row[j + 1] + 1});
      diagonal = std::exchange(row[j + 1], best);
    }
  }
  return row.back();
}

// Distances are relative to the length, or a short name would be near to everything. An
// abbreviation is nearer than any misspelling. Empty if the text is another word altogether, since
// a suggestion would then mislead.
std::string_view nearest(std::string_view text, std::span<const std::string_view> names) {
  const std::string typed = lowercase(excerpt(text));
  const auto distance = [&](std::string_view name) {
    if (typed.size() >= 2 &&
        (name.starts_with(typed) || (name.size() >= 3 && typed.starts_with(name))))
      return 0.0;
    return static_cast<double>(edit_distance(typed, lowercase(name))) /
           static_cast<double>(std::max(typed.size(), name.size()));
  };
  const std::string_view best = std::ranges::min(names, {}, distance);
  return distance(best) <= 0.5 ? best : "";
}

std::string one_of_text(std::span<const std::string_view> names) {
  return fmt::format("one of {}", fmt::join(names, ", "));
}

}  // namespace

void CaseNode::fail(std::string_view message) const {
  throw InputError(fmt::format("{}{}{}", path_, path_.empty() ? "" : ": ", message));
}

void CaseNode::expected(std::string_view what) const {
  fail(fmt::format("{}must be {}, not {}", path_.empty() ? "a case " : "", what, shown(*value_)));
}

bool CaseNode::is_object() const {
  return value_->is_object();
}

bool CaseNode::is_list() const {
  return value_->is_array();
}

bool CaseNode::is_word() const {
  return value_->is_string() && !parse_number(value_->get_ref<const std::string&>());
}

bool CaseNode::is_zero() const {
  return *value_ == 0;
}

std::optional<std::string> CaseNode::key_outside(const Names& keys) const {
  for (const auto& member : value_->items()) {
    const auto matches = [&](std::string_view key) { return same_name(key, member.key()); };
    if (std::none_of(keys.begin(), keys.end(), matches)) return member.key();
  }
  return std::nullopt;
}

void CaseNode::allow(const Names& keys) const {
  if (!is_object()) expected(fmt::format("an object with keys among {}", fmt::join(keys, ", ")));
  if (const auto unknown = key_outside(keys)) {
    const std::string_view meant = nearest(*unknown, keys);
    at(*unknown, "")
        .fail(fmt::format("unknown key{} The keys here are {}",
                          meant.empty() ? "." : fmt::format("; did you mean \"{}\"?", meant),
                          fmt::join(keys, ", ")));
  }
  for (const auto& member : value_->items()) {
    const CaseNode first = at(member.key(), "");
    if (first.value_ != &member.value()) first.fail("duplicate key; letter case does not count");
  }
}

void CaseNode::forbid(const Names& keys, std::string_view setting) const {
  for (const std::string_view key : keys) {
    if (const auto member = find(key)) {
      member->fail(fmt::format("has no effect with {}; remove one of the two", setting));
    }
  }
}

void CaseNode::restrict_to(const Names& keys, std::string_view setting) const {
  if (const auto other = key_outside(keys)) forbid({*other}, setting);
}

std::optional<CaseNode> CaseNode::find(std::string_view key) const {
  for (const auto& member : value_->items()) {
    if (same_name(member.key(), key)) return CaseNode(member.value(), key_path(path_, key));
  }
  return std::nullopt;
}

CaseNode CaseNode::at(std::string_view key, std::string_view wanted) const {
  if (auto member = find(key)) return *std::move(member);
  throw InputError(fmt::format("{}: is missing; give {}", key_path(path_, key), wanted));
}

std::string_view CaseNode::one_of(const Names& keys) const {
  Names given;
  std::copy_if(keys.begin(), keys.end(), std::back_inserter(given),
               [&](std::string_view key) { return find(key).has_value(); });
  if (given.empty()) fail(fmt::format("needs {}", one_of_text(keys)));
  if (given.size() > 1) {
    at(given[1], "")
        .fail(fmt::format("contradicts {}; give only {}", key_path(path_, given[0]),
                          one_of_text(keys)));
  }
  return given.front();
}

bool CaseNode::flag() const {
  if (!value_->is_boolean()) expected("true or false");
  return value_->get<bool>();
}

double CaseNode::number(const Range& range) const {
  if (!value_->is_number()) {
    const bool quoted = value_->is_string() && parse_number(value_->get_ref<const std::string&>());
    expected(fmt::format("a number{}{}{}", *range.unit ? " in " : "", range.unit,
                         quoted ? ", without quotes" : ""));
  }
  const auto value = value_->get<double>();
  if (!range.contains(value)) fail(range_requirement(range, value));
  return value;
}

std::int64_t CaseNode::count(const CountRange& range) const {
  const double value = value_->is_number() ? value_->get<double>() : NAN;
  if (!(value == std::floor(value) && value >= range.low && value <= range.high)) {
    expected(fmt::format("a whole number from {} to {}", range.low, range.high));
  }
  return static_cast<std::int64_t>(value);
}

std::string CaseNode::text() const {
  constexpr std::size_t longest = 4096;
  if (!value_->is_string()) expected("text in double quotes");
  const auto& value = value_->get_ref<const std::string&>();
  const auto is_control = [](unsigned char byte) { return byte < 0x20; };
  if (value.empty() || value.size() > longest || std::ranges::any_of(value, is_control)) {
    expected(fmt::format("one line of 1 to {} characters", longest));
  }
  return value;
}

std::size_t CaseNode::choice(std::span<const std::string_view> names,
                             std::string_view remark) const {
  if (!value_->is_string()) expected(one_of_text(names));
  const std::string_view name = trimmed(value_->get_ref<const std::string&>());
  for (std::size_t index = 0; index < names.size(); ++index) {
    if (same_name(name, names[index])) return index;
  }
  const std::string_view meant = nearest(name, names);
  fail(fmt::format(
      "must be {}, not {}{}", one_of_text(names), shown(*value_),
      meant.empty() ? std::string(remark) : fmt::format("; the nearest is \"{}\"", meant)));
}

std::vector<CaseNode> CaseNode::items(std::size_t least, std::size_t most) const {
  const std::string wanted = least == most ? fmt::format("a list of {} values", most)
                                           : fmt::format("a list of {} to {} values", least, most);
  if (!value_->is_array()) expected(wanted);
  if (value_->size() < least || value_->size() > most) {
    fail(fmt::format("must be {}, but has {}", wanted, value_->size()));
  }
  std::vector<CaseNode> result;
  result.reserve(value_->size());
  for (const Json& item : *value_) {
    result.emplace_back(item, fmt::format("{}[{}]", path_, result.size()));
  }
  return result;
}

std::vector<double> CaseNode::numbers(const Range& range, std::size_t least,
                                      std::size_t most) const {
  std::vector<double> values;
  for (const CaseNode& item : items(least, most)) values.push_back(item.number(range));
  return values;
}

std::vector<double> CaseNode::increasing(const Range& range, std::size_t least,
                                         std::size_t most) const {
  std::vector<double> values = numbers(range, least, most);
  const auto fault = std::adjacent_find(values.begin(), values.end(), std::greater_equal());
  if (fault != values.end()) {
    fail(fmt::format("must be strictly increasing, but {} comes after {}", fault[1], fault[0]));
  }
  return values;
}

double CaseNode::number_at(std::string_view key, const Range& range) const {
  return at(key, fmt::format("a number{}{}", *range.unit ? " in " : "", range.unit)).number(range);
}

std::size_t CaseNode::choice_at(std::string_view key,
                                std::span<const std::string_view> names) const {
  return at(key, one_of_text(names)).choice(names);
}

std::optional<double> CaseNode::find_number(std::string_view key, const Range& range) const {
  const auto member = find(key);
  return member ? std::optional(member->number(range)) : std::nullopt;
}

std::optional<int> CaseNode::find_count(std::string_view key, const CountRange& range) const {
  const auto member = find(key);
  return member ? std::optional(static_cast<int>(member->count(range))) : std::nullopt;
}

}  // namespace burnett::io
