// What every reader must do, whatever its input.
#pragma once

#include <algorithm>
#include <cstring>
#include <nlohmann/json.hpp>

#include "io/json_text.hpp"
#include "io/text.hpp"

namespace burnett::fuzz {

inline void require(bool holds, const std::string& property) {
  if (!holds) throw std::logic_error("broken property: " + property);
}

// Runs `read`, which may refuse its input with a message that is fit for a terminal.
template <class Read>
bool accepted(Read read) {
  try {
    read();
    return true;
  } catch (const InputError& error) {
    const std::string_view message = error.what();
    const auto is_control = [](unsigned char byte) { return byte < 0x20 && byte != '\n'; };
    require(!message.empty() && message.size() < 20'000, "a message has a sensible length");
    require(std::ranges::none_of(message, is_control), "a message has no control characters");
    require(io::as_utf8(message) == message, "a message is UTF-8");
    return false;
  } catch (const SystemError& error) {
    require(std::strstr(error.what(), "of memory") != nullptr, "only memory can be lacking");
    return false;
  }
}

// A mutated case is to read no files but the samples beside it.
inline bool stays_in_folder(std::string_view text, const std::vector<std::string>& overrides) {
  std::string strings;
  accepted([&] { strings = io::parse_json(io::decode_text(text)).dump(); });
  for (const std::string& assignment : overrides) strings += assignment;
  return strings.find_first_of("/\\") == std::string::npos;
}

}  // namespace burnett::fuzz
