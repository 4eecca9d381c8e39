#include "base/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace burnett::base {
namespace {

constexpr std::string_view blanks = " \t\n\f\v";

char lower(char letter) {
  return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
}

bool continues_character(unsigned char byte) {
  return (byte & 0xC0) == 0x80;
}

void append_utf8(std::string& text, char32_t code) {
  const int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
  constexpr unsigned lead[] = {0, 0xC0, 0xE0, 0xF0};
  text += static_cast<char>(lead[more] | code >> 6 * more);
  for (int i = more - 1; i >= 0; --i) text += static_cast<char>(0x80 | (code >> 6 * i & 0x3F));
}

bool is_surrogate(char32_t code) {
  return code >= 0xD800 && code < 0xE000;
}

// Removes one character: a valid UTF-8 sequence, or else a single byte.
char32_t take_character(std::string_view& bytes) {
  const unsigned char lead = bytes.front();
  bytes.remove_prefix(1);
  const std::size_t more = (lead >= 0xC0) + (lead >= 0xE0) + (lead >= 0xF0);
  if (more == 0 || more > bytes.size() || lead > 0xF4) return lead;
  char32_t code = lead & 0x3F >> more;
  for (const unsigned char byte : bytes.substr(0, more)) {
    if (!continues_character(byte)) return lead;
    code = code << 6 | (byte & 0x3F);
  }
  constexpr char32_t least[] = {0, 0x80, 0x800, 0x10000};
  if (code < least[more] || code > 0x10FFFF || is_surrogate(code)) return lead;
  bytes.remove_prefix(more);
  return code;
}

std::string from_utf16(std::string_view bytes, bool big_endian) {
  if (bytes.size() % 2 != 0) {
    throw InputError("the UTF-16 text is cut in the middle of a character");
  }
  const auto unit = [&](std::size_t at) -> char32_t {
    return static_cast<unsigned char>(bytes[at + !big_endian]) << 8 |
           static_cast<unsigned char>(bytes[at + big_endian]);
  };
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += 2) {
    char32_t code = unit(at);
    if (code >> 10 == 0x36 && at + 2 < bytes.size() && unit(at + 2) >> 10 == 0x37) {
      at += 2;
      code = 0x10000 + ((code & 0x3FF) << 10 | (unit(at) & 0x3FF));
    }
    append_utf8(text, is_surrogate(code) ? 0xFFFD : code);
  }
  return text;
}

// Our files begin with ASCII, so a zero in the first two bytes reveals UTF-16 without a mark.
std::string from_any_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xEF\xBB\xBF")) return as_utf8(bytes.substr(3));
  if (bytes.starts_with("\xFF\xFE")) return from_utf16(bytes.substr(2), false);
  if (bytes.starts_with("\xFE\xFF")) return from_utf16(bytes.substr(2), true);
  if (bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) {
    return from_utf16(bytes, bytes[0] == 0);
  }
  return as_utf8(bytes);
}

bool is_ascii(std::string_view bytes) {
  return std::ranges::all_of(bytes, [](unsigned char byte) { return byte < 0x80; });
}

std::optional<std::string> as_latin1(std::string_view text) {
  std::string bytes;
  while (!text.empty()) {
    const char32_t code = take_character(text);
    if (code > 0xFF) return std::nullopt;
    bytes += static_cast<char>(code);
  }
  return bytes;
}

}  // namespace

std::string as_utf8(std::string_view bytes) {
  if (is_ascii(bytes)) return std::string(bytes);
  std::string text;
  text.reserve(bytes.size());
  while (!bytes.empty()) append_utf8(text, take_character(bytes));
  return text;
}

std::string decode_text(std::string_view bytes) {
  std::string text = from_any_encoding(bytes);
  if (text.find('\0') != std::string::npos) {
    throw InputError("this is not a text file; save it as plain text in UTF-8, UTF-16 or Latin-1");
  }
  std::size_t kept = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '\r' && text[at + 1] == '\n') continue;
    text[kept++] = text[at] == '\r' ? '\n' : text[at];
  }
  text.resize(kept);
  return text;
}

std::filesystem::path locate(const std::filesystem::path& folder, std::string_view name) {
  std::error_code ignored;
  std::filesystem::path path = folder;
  for (const std::filesystem::path& part : std::filesystem::path(name)) {
    const std::string latin1 = as_latin1(part.native()).value_or(part.native());
    const bool respelled =
        latin1 != part.native() && !exists(path / part, ignored) && exists(path / latin1, ignored);
    path /= respelled ? latin1 : part.native();
  }
  return path;
}

std::string plain_signs(std::string_view text) {
  if (is_ascii(text)) return std::string(text);
  std::string plain;
  plain.reserve(text.size());
  while (!text.empty()) {
    const char32_t code = take_character(text);
    append_utf8(plain, code == 0xA0 ? ' ' : code == 0x2212 ? '-' : code);
  }
  return plain;
}

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

std::string_view take_word(std::string_view& text) {
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  const std::string_view word = text.substr(0, text.find_first_of(blanks));
  text.remove_prefix(word.size());
  return word;
}

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

std::string lowercase(std::string_view text) {
  std::string result(text);
  for (char& letter : result) letter = lower(letter);
  return result;
}

bool same_name(std::string_view a, std::string_view b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                    [](char x, char y) { return lower(x) == lower(y); });
}

std::optional<double> parse_number(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  std::string digits(text);
  for (char& letter : digits) {
    if (lower(letter) == 'd') letter = 'e';
  }
  double value = 0;
  const char* end = digits.data() + digits.size();
  const auto result = std::from_chars(digits.data(), end, value);
  if (result.ec != std::errc() || result.ptr != end || !std::isfinite(value)) return std::nullopt;
  return value;
}

std::string excerpt(std::string_view text) {
  constexpr std::size_t longest = 80;
  std::string result;
  while (!text.empty() && result.size() < longest) {
    const char32_t code = take_character(text);
    append_utf8(result, code < 0x20 || (code >= 0x7F && code < 0xA0) ? '?' : code);
  }
  return text.empty() ? result : result + "...";
}

std::string range_requirement(const Range& range, double value) {
  const std::string unit = *range.unit ? fmt::format(" {}", range.unit) : "";
  return fmt::format("must be {} {:g} {} {:g}{}, not {}{}", range.low_excluded ? "above" : "from",
                     range.low, range.low_excluded ? "and at most" : "to", range.high, unit, value,
                     unit.empty() ? "" : "; units are SI");
}

}  // namespace burnett::base
