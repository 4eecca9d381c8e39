#include "table/compressed.hpp"

#include <zstd.h>

#include <algorithm>
#include <memory>
#include <new>

#include "burnett/error.hpp"
#include "table/encoding.hpp"

namespace burnett::table {
namespace {

constexpr std::string_view skippable_magic = "\x5b\x2a\x4d\x18";
constexpr std::size_t skippable_header_bytes = 8;

// Higher levels find nothing more in the mantissas of a tensor.
constexpr int compression_level = 3;

// Not initialised, so pages that a false length claims are never touched.
std::shared_ptr<char> allocate_aligned(std::size_t size) {
  constexpr std::align_val_t alignment{section_alignment};
  return {static_cast<char*>(::operator new(size, alignment)),
          [](char* bytes) { ::operator delete(bytes, alignment); }};
}

std::string compress(std::string_view image) {
  const std::unique_ptr<ZSTD_CCtx, decltype(&ZSTD_freeCCtx)> context(ZSTD_createCCtx(),
                                                                     ZSTD_freeCCtx);
  if (!context) throw std::bad_alloc();
  ZSTD_CCtx_setParameter(context.get(), ZSTD_c_compressionLevel, compression_level);
  ZSTD_CCtx_setParameter(context.get(), ZSTD_c_checksumFlag, 1);
  std::string frame(ZSTD_compressBound(image.size()), '\0');
  const std::size_t size =
      ZSTD_compress2(context.get(), frame.data(), frame.size(), image.data(), image.size());
  if (ZSTD_isError(size)) {
    throw SystemError(fmt::format("cannot compress the table: {}", ZSTD_getErrorName(size)));
  }
  frame.resize(size);
  return frame;
}

}  // namespace

bool is_compressed(std::string_view file) {
  return file.starts_with(skippable_magic);
}

std::string compress_image(std::string_view image) {
  std::string frame = compress(image);
  const std::string_view head = read_head(image).bytes;
  std::string summary(skippable_magic);
  append_number<std::uint32_t>(summary, head.size() + sizeof(std::uint64_t) + 3 * hash_bytes);
  summary += head;
  summary += seal_of(image);
  append_number<std::uint64_t>(summary, frame.size());
  summary += hash_of(frame);
  seal(summary);
  frame.insert(0, summary);
  return frame;
}

CompressedTable::CompressedTable(std::string_view file) : file_(file) {
  std::string_view rest = file;
  take_bytes(rest, skippable_magic.size());
  summary_length_ = skippable_header_bytes + take_number<std::uint32_t>(rest);
  head_ = read_head(rest);
  take_bytes(rest, head_.bytes.size());
  hash_ = hexadecimal(take_bytes(rest, hash_bytes));
  frame_length_ = take_number<std::uint64_t>(rest);
  frame_hash_ = take_bytes(rest, hash_bytes);
  take_bytes(rest, hash_bytes);
  check_hash(file.size() - rest.size() == summary_length_ &&
             is_sealed(file.substr(0, summary_length_)));
  if (frame_length_ > ZSTD_compressBound(head_.image_length)) {
    throw InputError(fmt::format("the table is invalid: {} bytes do not compress to {}",
                                 head_.image_length, frame_length_));
  }
}

void CompressedTable::check_frame() const {
  check_length(file_.size(), length());
  check_hash(hash_of(file_.substr(summary_length_)) == frame_hash_);
}

base::SharedBytes CompressedTable::expand() const {
  const auto require = [](bool holds) {
    if (!holds) throw InputError("the table is invalid: it does not hold what its summary says");
  };
  const std::string_view frame = file_.substr(summary_length_);
  const std::size_t size = head_.image_length;
  require(ZSTD_getFrameContentSize(frame.data(), frame.size()) == size);
  const std::shared_ptr<char> buffer = allocate_aligned(size);
  require(ZSTD_decompress(buffer.get(), size, frame.data(), frame.size()) == size);
  const std::string_view image(buffer.get(), size);
  require(image.starts_with(head_.bytes) && hexadecimal(seal_of(image)) == hash_);
  return {buffer, image};
}

base::SharedBytes aligned_copy(std::string_view bytes) {
  const std::shared_ptr<char> buffer = allocate_aligned(bytes.size());
  std::copy(bytes.begin(), bytes.end(), buffer.get());
  return {buffer, {buffer.get(), bytes.size()}};
}

}  // namespace burnett::table
