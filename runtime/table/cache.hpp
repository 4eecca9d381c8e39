// The cache of expanded tables. An entry is an image, named by its hash. It appears whole, by a
// hard link, and is never written to again, so any number of processes use it without a lock.
#pragma once

#include <optional>
#include <string>

#include "base/files.hpp"
#include "table/image.hpp"

namespace burnett::table {

// A checked image, and the bytes that it points into.
struct HeldImage {
  base::SharedBytes bytes;
  Image image;
  bool mapped = false;
};

// Maps the entry of that hash, if there is a sound one.
std::optional<HeldImage> find_in_cache(const std::string& hash);

// Adds an image, in place of a damaged entry if there is one, and maps the new entry. Throws
// SystemError if the cache cannot be used.
HeldImage add_to_cache(const HeldImage& expanded);

}  // namespace burnett::table
