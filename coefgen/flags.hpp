// From the text of coefgen's flags to what they ask for.
#pragma once

#include <fmt/format.h>

#include <charconv>
#include <filesystem>
#include <type_traits>

#include "burnett/error.hpp"
#include "commands.hpp"
#include "generate.hpp"

namespace burnett::coefgen {

// CLI11 would read 010 as 8, and round a decimal twice on its way through long double.
template <typename Number>
Number parse(std::string_view flag, std::string_view text) {
  Number value{};
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data() + text.starts_with('+'), end, value);
  if (error == std::errc() && stop == end) return value;
  const char* kind = std::is_integral_v<Number> ? "whole number such as 10" : "number such as 7.5";
  throw InputError(fmt::format("{} must be a {}, not \"{}\"", flag, kind, text));
}

inline std::filesystem::path parse_path(std::string_view flag, const std::string& text) {
  if (text.empty()) throw InputError(fmt::format("{} needs a name, and got an empty one", flag));
  return text;
}

// Doubts about a potential's file go to the warnings.
TableRequest parse_request(const Arguments& arguments, base::Diagnostics& warnings);

}  // namespace burnett::coefgen
