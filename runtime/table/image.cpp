#include "table/image.hpp"

#include <fmt/format.h>

#include <array>
#include <bit>
#include <stdexcept>

#include "burnett/error.hpp"
#include "table/encoding.hpp"
#include "table/tensor_layout.hpp"

namespace burnett::table {
namespace {

// As in PNG, a transfer in text mode or through seven bits spoils it.
constexpr std::string_view magic = "\211BTAB\r\n\032";
constexpr std::string_view zstd_magic = "\x28\xb5\x2f\xfd";
constexpr std::size_t header_bytes = 32;

// Far above any entry of a real table, and far below what could overflow in a contraction.
constexpr double max_entry = 1e6;

std::size_t aligned(std::size_t offset) {
  return (offset + section_alignment - 1) / section_alignment * section_alignment;
}

// The file stores no offsets or counts: all follow from the degree.
struct Placement {
  std::array<std::size_t, 3> counts;
  std::array<std::size_t, 3> offsets{};
  std::size_t length = 0;

  Placement(int degree, std::size_t head_bytes)
      : counts{static_cast<std::size_t>(degree - min_table_degree + 1),
               chain_matrix_offset(degree + 1, 0), TensorLayout(degree).entries()} {
    std::size_t end = head_bytes;
    for (std::size_t s = 0; s < counts.size(); ++s) {
      offsets[s] = aligned(end);
      end = offsets[s] + counts[s] * sizeof(double);
    }
    length = end + hash_bytes;
  }
};

void check_version(std::string_view what, std::uint32_t found, std::uint32_t known) {
  if (found == 0) throw InputError(fmt::format("the table is damaged: its {} version is 0", what));
  if (found > known) {
    throw InputError(fmt::format(
        "the table has {} version {}, newer than the version {} that this release reads; "
        "use a newer Burnett, or make the table again with this coefgen",
        what, found, known));
  }
}

// Whether every |x| <= bound, which NaN is not. Magnitudes order as their bit patterns do, and in
// integers the loop vectorises; it runs over the whole tensor each time a table is opened.
bool all_within(std::span<const double> values, double bound) {
  constexpr std::uint64_t sign = std::uint64_t{1} << 63;
  std::uint64_t borrows = 0;
  for (const double x : values) {
    borrows |= std::bit_cast<std::uint64_t>(bound) - (std::bit_cast<std::uint64_t>(x) & ~sign);
  }
  return (borrows & sign) == 0;
}

void check_values(const TableSections& sections) {
  const auto require = [](bool holds, const char* what) {
    if (!holds) throw InputError(fmt::format("the table is invalid: {} is out of range", what));
  };
  // Stress relaxes at rate 1, so no spectral radius is less.
  for (const double radius : sections.spectral_radii) {
    require(radius > 0.999 && radius <= max_entry, "a spectral radius");
  }
  require(all_within(sections.chain_matrices, 1), "an entry of a chain matrix");
  require(all_within(sections.tensor, max_entry), "an entry of the tensor");
}

}  // namespace

std::size_t chain_matrix_offset(int d, int m) {
  // The matrix (d', m') has the size of (d' - m', 0), and that one occurs once in every degree
  // from d' - m' on.
  std::size_t offset = 0;
  for (int excess = 0; excess <= d; ++excess) {
    const int side = chain_matrix_size(excess, 0);
    offset += side * side * (d - excess + (d - excess < m ? 1 : 0));
  }
  return offset;
}

ImageHead read_head(std::string_view bytes) {
  if (bytes.empty()) throw InputError("not a Burnett table: the file is empty");
  if (bytes.starts_with(zstd_magic)) {
    throw InputError(
        "not a Burnett table, but a zstd file; if it holds one, expand it with zstd -d");
  }
  if (!bytes.starts_with(magic.substr(0, bytes.size()))) {
    throw InputError("not a Burnett table; `coefgen generate` makes one");
  }
  std::string_view rest = bytes;
  take_bytes(rest, magic.size());
  check_version("format", take_number<std::uint32_t>(rest), table_format_version);
  check_version("basis", take_number<std::uint32_t>(rest), table_basis_version);
  const auto length = take_number<std::uint64_t>(rest);
  const auto metadata_bytes = take_number<std::uint64_t>(rest);
  if (metadata_bytes > max_metadata_bytes) {
    throw InputError(
        fmt::format("the table is damaged: it claims {} bytes of metadata, over the "
                    "limit of {}",
                    metadata_bytes, max_metadata_bytes));
  }
  ImageHead head{parse_metadata(take_bytes(rest, metadata_bytes)),
                 bytes.substr(0, header_bytes + metadata_bytes), length};
  const std::size_t expected = Placement(head.metadata.degree, head.bytes.size()).length;
  if (length != expected) {
    throw InputError(fmt::format("the table is damaged: it claims {} bytes, where M0 = {} takes {}",
                                 length, head.metadata.degree, expected));
  }
  return head;
}

Image read_image(std::string_view bytes) {
  const ImageHead head = read_head(bytes);
  check_length(bytes.size(), head.image_length);
  check_hash(is_sealed(bytes));
  const Placement placement(head.metadata.degree, head.bytes.size());
  const auto section = [&](int s) {
    return std::span(reinterpret_cast<const double*>(bytes.data() + placement.offsets[s]),
                     placement.counts[s]);
  };
  Image image{head.metadata, {section(0), section(1), section(2)}, hexadecimal(seal_of(bytes))};
  check_values(image.sections);
  return image;
}

std::string write_image(const TableMetadata& metadata, const TableSections& sections) {
  const std::string text = metadata_text(metadata);
  const Placement placement(metadata.degree, header_bytes + text.size());
  std::string bytes(magic);
  bytes.reserve(placement.length);
  append_number(bytes, table_format_version);
  append_number(bytes, table_basis_version);
  append_number<std::uint64_t>(bytes, placement.length);
  append_number<std::uint64_t>(bytes, text.size());
  bytes += text;
  const std::array values{sections.spectral_radii, sections.chain_matrices, sections.tensor};
  for (std::size_t s = 0; s < values.size(); ++s) {
    if (values[s].size() != placement.counts[s]) {
      throw std::logic_error("a section does not have the size that the degree implies");
    }
    bytes.resize(placement.offsets[s], '\0');
    bytes.append(reinterpret_cast<const char*>(values[s].data()), values[s].size_bytes());
  }
  seal(bytes);
  return bytes;
}

}  // namespace burnett::table
