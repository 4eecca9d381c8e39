// The bytes of state.ckpt. docs/checkpoint-format.md describes them.
#pragma once

#include <string>
#include <string_view>

#include "slab/snapshot.hpp"

namespace burnett::io {

struct Checkpoint {
  std::string origin;  // JSON that says which case and table the snapshot belongs to
  slab::Snapshot snapshot;
};

std::string encode_checkpoint(std::string_view origin, const slab::Snapshot& snapshot);

// Throws InputError for bytes that are foreign, damaged, senseless or from a newer format.
Checkpoint decode_checkpoint(std::string_view bytes);

}  // namespace burnett::io
