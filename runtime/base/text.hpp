// Text as people save it: encodings, line ends, numbers and names. Every reader starts here.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "base/range.hpp"
#include "burnett/error.hpp"

namespace burnett::base {

// UTF-8 with "\n" line ends, from UTF-8, UTF-16 or Latin-1 with any line ends and with or without a
// byte-order mark. Throws InputError for what is not text.
std::string decode_text(std::string_view bytes);

// Keeps what is valid UTF-8, and takes each other byte as Latin-1.
std::string as_utf8(std::string_view bytes);

// `name`, in UTF-8, from `folder`. Where only the Latin-1 spelling of a part exists, takes that.
std::filesystem::path locate(const std::filesystem::path& folder, std::string_view name);

// Replaces the no-break space and the typographic minus sign, which come with pasted text.
std::string plain_signs(std::string_view text);

// Removes the first line from `text` and returns it, without its line end.
std::string_view take_line(std::string_view& text);
// The same for a run of characters between spaces or tabs. Empty if there is none.
std::string_view take_word(std::string_view& text);

std::string_view trimmed(std::string_view text);
std::string lowercase(std::string_view text);
// Equal but for letter case.
bool same_name(std::string_view a, std::string_view b);

// A finite decimal number, such as 3, +.5, 195. or 6.63D-26. Independent of the locale.
std::optional<double> parse_number(std::string_view text);

// A user's text made fit for a message: short, on one line and without control characters.
std::string excerpt(std::string_view text);

// "must be from 0 to 1, not 2"
std::string range_requirement(const Range& range, double value);

// Calls `read`, and puts `place` in front of the message of any InputError.
template <class Read>
auto located(std::string_view place, Read read) {
  try {
    return read();
  } catch (const InputError& error) {
    throw InputError(std::string(place) + ": " + error.what());
  }
}

}  // namespace burnett::base
