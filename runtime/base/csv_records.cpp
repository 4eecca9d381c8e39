#include "base/csv_records.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"

namespace burnett::base {
namespace {

void skip(std::string_view& text, std::string_view characters) {
  text.remove_prefix(std::min(text.find_first_not_of(characters), text.size()));
}

// Two quotes in a row stand for one.
std::string take_quoted(std::string_view& text) {
  std::string field;
  while (true) {
    const std::size_t close = text.find('"', 1);
    if (close == std::string_view::npos) throw InputError("a quote (\") is never closed");
    field += text.substr(1, close - 1);
    text.remove_prefix(close + 1);
    if (!text.starts_with('"')) return field;
    field += '"';
  }
}

}  // namespace

CsvFields take_record(std::string_view& text, char separator) {
  const std::string ends = separator == ' ' ? " \t\n" : std::string{separator, '\n'};
  CsvFields fields;
  while (fields.size() < max_csv_columns) {
    skip(text, separator == '\t' ? " " : " \t");
    std::string field = text.starts_with('"') ? take_quoted(text) : "";
    const std::size_t end = std::min(text.find_first_of(ends), text.size());
    field += text.substr(0, end);
    fields.emplace_back(trimmed(field));
    const bool last = end == text.size() || text[end] == '\n';
    text.remove_prefix(std::min(end + 1, text.size()));
    if (last) return fields;
  }
  throw InputError(fmt::format("a row may have at most {} columns", max_csv_columns));
}

std::string csv_field(std::string_view text) {
  if (parse_number(text)) return std::string(text);
  const bool formula = text.find_first_of("=+-@\t\r") == 0;
  std::string field = fmt::format("{}{}", formula ? "'" : "", as_utf8(text));
  if (field.find_first_of(",;\"\t\r\n") == std::string::npos) return field;
  std::string quoted = "\"";
  for (const char letter : field) quoted.append(letter == '"' ? 2 : 1, letter);
  return quoted + '"';
}

}  // namespace burnett::base
