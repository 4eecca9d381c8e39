// The compressed form of a table: a summary in a frame that zstd skips, then the image as one zstd
// frame. docs/table-format.md describes it to the byte.
#pragma once

#include <string>
#include <string_view>

#include "base/files.hpp"
#include "table/image.hpp"

namespace burnett::table {

// The summary, or the head of an image, lies within so many bytes of the start of a file.
inline constexpr std::size_t max_summary_bytes = max_metadata_bytes + 128;

bool is_compressed(std::string_view file);

std::string compress_image(std::string_view image);

// A view of a compressed table, whose bytes must outlive it.
class CompressedTable {
 public:
  // Reads and checks the summary alone, so the front of the file is enough.
  explicit CompressedTable(std::string_view file);

  const TableMetadata& metadata() const { return head_.metadata; }
  // Of the image, in hexadecimal.
  const std::string& hash() const { return hash_; }
  // What the whole file should have.
  std::size_t length() const { return summary_length_ + frame_length_; }

  // Proves the rest of the file undamaged, in a small part of the time that expanding it takes.
  void check_frame() const;
  // The image that the summary names, not yet checked by read_image().
  base::SharedBytes expand() const;

 private:
  std::string_view file_;
  ImageHead head_;
  std::string hash_;
  std::string_view frame_hash_;
  std::size_t summary_length_, frame_length_;
};

// A copy of `bytes` that is aligned as an image must be.
base::SharedBytes aligned_copy(std::string_view bytes);

}  // namespace burnett::table
