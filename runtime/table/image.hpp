// The image: a table as it lies in memory. docs/table-format.md describes it to the byte.
// The InputErrors thrown here name no file; CollisionTable adds that.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "table/metadata.hpp"

namespace burnett::table {

inline constexpr std::uint32_t table_format_version = 2;  // the newest
inline constexpr std::uint32_t table_basis_version = 1;
inline constexpr std::size_t section_alignment = 64;
inline constexpr std::size_t max_metadata_bytes = 4096;

// The side of the chain matrix (d, m).
inline int chain_matrix_size(int d, int m) {
  return (d - m) / 2 + 1;
}
// Where it starts in its section, in numbers. The matrices are ordered by d, then m.
std::size_t chain_matrix_offset(int d, int m);

// The least that the highest temperature of a table is over its lowest.
inline constexpr double min_temperature_ratio = 1.01;

// How many temperatures, evenly spaced in ln T, the curves of a potential have.
int curve_points(const TemperatureRange& range);

// Those that a table does not have are empty.
struct TableSections {
  std::span<const double> spectral_radii;  // for each side, for M0 = 2, 3, ...
  std::span<const double> chain_matrices;
  std::span<const double> tensor;  // of each side

  // A potential has these in place of the spectral radii and the tensor.
  std::span<const double> energies{};  // the nodes of a quadrature over E/k
  std::span<const double> energy_weights{};
  std::span<const double> cross_sections{};  // for l = 1, ..., M0, at each energy
  std::span<const double>
      curves{};  // omega11, omega22 and the viscosity ratio, each at curve_points()
  std::span<const double> high_chain_matrices{};  // for M0 < d <= 2 M0 and m <= M0
  std::span<const double> rotation{};             // U(i, j, c), for i, j <= M0 and c <= 2 M0
  std::span<const double> potential_rows{};       // r and V of each, if it is tabulated
};

// Whether every entry is of a size that a tensor can have.
bool is_sane_tensor(std::span<const double> tensor);

// The fixed header and the metadata.
struct ImageHead {
  TableMetadata metadata;
  std::string_view bytes;
  std::size_t image_length;  // agrees with the degree, so it is safe to allocate
};

// Reads the head at the front of `bytes`. That proves nothing about the hash.
ImageHead read_head(std::string_view bytes);

struct Image {
  TableMetadata metadata;
  TableSections sections;
  std::string hash;  // in hexadecimal
};

// Checks all of an image, which must be aligned for doubles, and points into it.
Image read_image(std::string_view bytes);

// For an image that has passed those checks before. It reads little but the head.
Image view_image(std::string_view bytes);

std::string write_image(const TableMetadata& metadata, const TableSections& sections);

}  // namespace burnett::table
