// JSON to and from text. Reading allows comments, trailing commas and numbers as Fortran writes
// them, and refuses duplicate keys and documents that are too deep or too large.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>

namespace burnett::io {

using Json = nlohmann::ordered_json;

// `text` is UTF-8. Throws InputError with the line or the key.
Json parse_json(std::string_view text);

// Indented, with a final line end. Bytes that are not UTF-8 are taken as Latin-1.
std::string json_text(Json document);

// A value on one line, cut short, for a message.
std::string shown(const Json& value);

// "domain" and "cells" give "domain.cells"; the top level has an empty path.
std::string key_path(std::string_view parent, std::string_view key);

}  // namespace burnett::io
