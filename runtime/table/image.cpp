#include "table/image.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <stdexcept>

#include "base/text.hpp"
#include "burnett/error.hpp"
#include "table/encoding.hpp"
#include "table/potential.hpp"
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

// In the order of the file.
constexpr std::array section_members{
    &TableSections::spectral_radii, &TableSections::chain_matrices,
    &TableSections::tensor,         &TableSections::energies,
    &TableSections::energy_weights, &TableSections::cross_sections,
    &TableSections::curves,         &TableSections::high_chain_matrices,
    &TableSections::rotation,       &TableSections::potential_rows};
using SectionSizes = std::array<std::size_t, section_members.size()>;

SectionSizes section_counts(const TableMetadata& metadata) {
  const int M0 = metadata.degree;
  const std::size_t degree = M0, chain = chain_matrix_offset(M0 + 1, 0);
  if (!metadata.model.is_potential()) {
    const bool pair = metadata.model.is_pair();
    const std::size_t sides = pair ? 2 : 1;
    const TensorLayout layout(M0, pair ? Pairing::unlike : Pairing::like);
    return {sides * (degree - min_table_degree + 1), chain, sides * layout.entries()};
  }
  std::size_t high_chain = 0;
  for (int d = M0 + 1; d <= 2 * M0; ++d) {
    for (int m = 0; m <= M0; ++m) high_chain += chain_matrix_size(d, m) * chain_matrix_size(d, m);
  }
  const std::size_t energies = metadata.energies, rows = metadata.potential_rows;
  const std::size_t points = curve_points(metadata.temperatures);
  const std::size_t rotation = (degree + 1) * (degree + 1) * (2 * degree + 1);
  return {0,          chain,      0,        energies, energies, degree * energies,
          3 * points, high_chain, rotation, 2 * rows};
}

// The file stores no offsets: all follow from the metadata. An empty section takes no room.
struct Placement {
  SectionSizes counts, offsets{};
  std::size_t length = 0;

  Placement(const TableMetadata& metadata, std::size_t head_bytes)
      : counts(section_counts(metadata)) {
    std::size_t end = head_bytes;
    for (std::size_t s = 0; s < counts.size(); ++s) {
      offsets[s] = counts[s] == 0 ? end : aligned(end);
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

void require_in_range(bool holds, const char* what) {
  if (!holds) throw InputError(fmt::format("the table is invalid: {} is out of range", what));
}

bool all_between(std::span<const double> values, double low, double high) {
  return std::ranges::all_of(values, [&](double x) { return x >= low && x <= high; });
}

void check_values(const TableSections& sections, const GasModel& model) {
  // In one gas stress relaxes at rate 1, so no spectral radius is less.
  const double least_radius = model.is_pair() ? 1e-3 / max_mass_ratio : 0.999;
  require_in_range(all_between(sections.spectral_radii, least_radius, max_entry),
                   "a spectral radius");
  require_in_range(
      all_within(sections.chain_matrices, 1) && all_within(sections.high_chain_matrices, 1),
      "an entry of a chain matrix");
  require_in_range(is_sane_tensor(sections.tensor), "an entry of the tensor");
  require_in_range(all_within(sections.rotation, 1), "an entry of the rotation");
  require_in_range(
      all_between(sections.energies, 1e-12, 1e12) && std::ranges::is_sorted(sections.energies),
      "an energy");
  require_in_range(all_between(sections.energy_weights, 0, 1e12), "the weight of an energy");
  require_in_range(all_between(sections.cross_sections, -max_entry, 0), "a cross section");
  const std::size_t points = sections.curves.size() / 3;
  require_in_range(all_between(sections.curves.first(2 * points), 1e-40, max_entry),
                   "a collision integral");
  require_in_range(all_between(sections.curves.last(points), 0.999, 2), "a viscosity ratio");
}

// The model of a tabulated potential, with its rows.
GasModel with_rows(const GasModel& model, std::span<const double> numbers) {
  std::vector<PotentialRow> rows;
  for (std::size_t i = 0; i < numbers.size(); i += 2) rows.push_back({numbers[i], numbers[i + 1]});
  GasModel result = base::located("the table is invalid: its potential", [&] {
    return GasModel::tabulated(TabulatedPotential(std::move(rows)));
  });
  if (result.name != model.name) {
    throw InputError("the table is invalid: its potential is not the one that it names");
  }
  result.mass_ratio = model.mass_ratio;
  return result;
}

}  // namespace

int curve_points(const TemperatureRange& range) {
  // Twenty for each doubling, counted without a logarithm so that every machine agrees.
  int doublings = 1;
  while (std::ldexp(range.low, doublings) < range.high) ++doublings;
  return 20 * doublings + 1;
}

bool is_sane_tensor(std::span<const double> tensor) {
  return all_within(tensor, max_entry);
}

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
  const auto version = take_number<std::uint32_t>(rest);
  check_version("format", version, table_format_version);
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
  if (static_cast<int>(version) != head.metadata.format_version()) {
    throw InputError(fmt::format(
        "the table is damaged: it claims format version {}, and its model has version {}", version,
        head.metadata.format_version()));
  }
  const std::size_t expected = Placement(head.metadata, head.bytes.size()).length;
  if (length != expected) {
    throw InputError(fmt::format("the table is damaged: it claims {} bytes, where M0 = {} takes {}",
                                 length, head.metadata.degree, expected));
  }
  return head;
}

static Image point_into(std::string_view bytes, bool check) {
  const ImageHead head = read_head(bytes);
  check_length(bytes.size(), head.image_length);
  if (check) check_hash(is_sealed(bytes));
  const Placement placement(head.metadata, head.bytes.size());
  Image image{head.metadata, {}, hexadecimal(seal_of(bytes))};
  for (std::size_t s = 0; s < section_members.size(); ++s) {
    if (placement.counts[s] == 0) continue;
    image.sections.*section_members[s] = {
        reinterpret_cast<const double*>(bytes.data() + placement.offsets[s]), placement.counts[s]};
  }
  GasModel& model = image.metadata.model;
  if (check) check_values(image.sections, model);
  if (model.kind == GasModel::Kind::potential)
    model = with_rows(model, image.sections.potential_rows);
  return image;
}

Image read_image(std::string_view bytes) {
  return point_into(bytes, true);
}

Image view_image(std::string_view bytes) {
  return point_into(bytes, false);
}

std::string write_image(const TableMetadata& metadata, const TableSections& sections) {
  const std::string text = metadata_text(metadata);
  const Placement placement(metadata, header_bytes + text.size());
  std::string bytes(magic);
  bytes.reserve(placement.length);
  append_number<std::uint32_t>(bytes, metadata.format_version());
  append_number(bytes, table_basis_version);
  append_number<std::uint64_t>(bytes, placement.length);
  append_number<std::uint64_t>(bytes, text.size());
  bytes += text;
  for (std::size_t s = 0; s < section_members.size(); ++s) {
    const std::span<const double> values = sections.*section_members[s];
    if (values.size() != placement.counts[s]) {
      throw std::logic_error("a section does not have the size that the metadata implies");
    }
    if (values.empty()) continue;
    bytes.resize(placement.offsets[s], '\0');
    bytes.append(reinterpret_cast<const char*>(values.data()), values.size_bytes());
  }
  seal(bytes);
  return bytes;
}

}  // namespace burnett::table
