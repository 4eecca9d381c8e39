#include "plane_io/gmsh_input.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>

#include "io/text.hpp"

namespace burnett::plane_io {
namespace {

bool is_blank(char byte) {
  return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

void skip_blanks(std::string_view& text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
}

}  // namespace

void GmshInput::fail(std::string_view message) const {
  std::string_view read = all_.substr(0, all_.size() - rest_.size());
  if (read.ends_with('\n')) read.remove_suffix(1);
  throw InputError(binary_
                       ? fmt::format("byte {}: {}", read.size(), message)
                       : fmt::format("line {}: {}", std::ranges::count(read, '\n') + 1, message));
}

void GmshInput::cut_short() const {
  throw InputError(fmt::format("the file is cut short: it ends inside ${}", io::excerpt(section_)));
}

std::string_view GmshInput::line() {
  skip_blanks(rest_);
  const std::string_view text = rest_.substr(0, rest_.find_first_of("\r\n"));
  rest_.remove_prefix(text.size());
  if (rest_.starts_with('\r')) rest_.remove_prefix(1);
  if (rest_.starts_with('\n')) rest_.remove_prefix(1);
  return io::trimmed(text);
}

std::string_view GmshInput::open_section() {
  std::string_view text = line();
  while (!text.empty() && (text.size() < 2 || text.front() != '$')) text = line();
  return section_ = text.empty() ? text : text.substr(1);
}

void GmshInput::close_section() {
  const std::string end = fmt::format("$End{}", section_);
  const std::string_view text = line();
  if (text == end) return;
  if (rest_.empty() && end.starts_with(text)) cut_short();
  fail(fmt::format("expected {}, not \"{}\"; the section holds more than its count says", end,
                   io::excerpt(text)));
}

void GmshInput::skip_section() {
  const std::size_t end = rest_.find(fmt::format("$End{}", section_));
  if (end == std::string_view::npos) cut_short();
  rest_.remove_prefix(end);
  line();
}

void GmshInput::start_binary(int size_bytes) {
  binary_ = true;
  size_bytes_ = size_bytes;
  const std::int64_t one = integer();
  swapped_ = one == 1 << 24;
  if (one != 1 && !swapped_) fail("the binary data are damaged; was the file copied as text?");
}

template <class Number>
Number GmshInput::from_text(std::string_view kind) {
  skip_blanks(rest_);
  if (rest_.starts_with('+')) rest_.remove_prefix(1);
  Number value{};
  const char* end = rest_.data() + rest_.size();
  const auto result = std::from_chars(rest_.data(), end, value);
  if (result.ec == std::errc() && result.ptr != end && is_blank(*result.ptr)) {
    rest_.remove_prefix(result.ptr - rest_.data());
    return value;
  }
  const std::string_view word(rest_.begin(), std::ranges::find_if(rest_, is_blank));
  rest_.remove_prefix(word.size());
  if (rest_.empty()) cut_short();
  fail(fmt::format("expected {}, not \"{}\"{}", kind, io::excerpt(word),
                   word.starts_with('$') ? "; the section holds less than its count says" : ""));
}

template <class Number>
Number GmshInput::from_bytes() {
  std::array<char, sizeof(Number)> bytes{};
  if (rest_.size() < bytes.size()) cut_short();
  rest_.remove_prefix(rest_.copy(bytes.data(), bytes.size()));
  if (swapped_) std::ranges::reverse(bytes);
  return std::bit_cast<Number>(bytes);
}

std::int64_t GmshInput::integer() {
  return binary_ ? from_bytes<std::int32_t>() : from_text<std::int32_t>("a whole number");
}

std::uint64_t GmshInput::size() {
  if (!binary_) return from_text<std::uint64_t>("a whole number that is not negative");
  return size_bytes_ == 8 ? from_bytes<std::uint64_t>() : from_bytes<std::uint32_t>();
}

double GmshInput::real() {
  return binary_ ? from_bytes<double>() : from_text<double>("a number");
}

std::size_t GmshInput::checked(std::uint64_t count, std::string_view things,
                               std::size_t most) const {
  if (count > most) fail(fmt::format("{} {} are too many; the limit is {}", count, things, most));
  if (count > rest_.size()) cut_short();
  return count;
}

std::size_t GmshInput::count(std::string_view things, std::size_t most) {
  return checked(size(), things, most);
}

std::size_t GmshInput::count_line(std::string_view things, std::size_t most) {
  const auto count = from_text<std::uint64_t>("a count");
  if (binary_ && rest_.starts_with('\n')) rest_.remove_prefix(1);
  return checked(count, things, most);
}

}  // namespace burnett::plane_io
