// The released format, as docs/table-format.md states it. The fixtures were written by the first
// release and are never made again: every later one must open them.
#include <zstd.h>

#include <cmath>

#include "sandbox.hpp"
#include "support/near.hpp"
#include "table/encoding.hpp"

namespace burnett::test {
namespace {

template <typename Number>
Number number_at(std::string_view bytes, std::size_t offset) {
  bytes.remove_prefix(offset);
  return table::take_number<Number>(bytes);
}

}  // namespace

TEST_CASE("the fixtures of format 1 open, in both forms") {
  for (const char* name : {"format1.btab", "format1_image.btab"}) {
    const table::CollisionTable table = table::CollisionTable::from_bytes(fixture(name));
    CHECK(table.hash() == "e0d4a4dafce9527f04e41a7b54bd7721");
    CHECK(table::describe(table.model()) == "inverse power law, eta = 10");
    CHECK(table.degree() == 4);
    // The independent prototype's values, to their last digit.
    CHECK_NEAR(table.entry(2, 0, 0, 0, 2, 1), 0.03711961693228116, 1e-15);
    CHECK_NEAR(table.entry(2, 0, 3, 0, 1, 0), 0.0266198568749975, 1e-15);
    CHECK_NEAR(table.a2(), 0.32352, 1e-5);
    CHECK_NEAR(table.true_viscosity_ratio(), 1.00488388, 1e-8);
    // Stress relaxes at rate 1, and the modes with l = 3 at 3/2.
    CHECK_NEAR(table.spectral_radius(2), 1, 1e-15);
    CHECK_NEAR(table.spectral_radius(3), 1.5, 1e-15);
    // p_200 = (2 c_x^2 - c_y^2 - c_z^2) / sqrt(12).
    CHECK_NEAR(table.chain_matrix(2, 0)[0], std::sqrt(2.0 / 3), 1e-15);
    CHECK_NEAR(table.chain_matrix(2, 0)[1], -std::sqrt(1.0 / 3), 1e-15);
  }
}

TEST_CASE("an image is laid out as documented, and is written as it was first") {
  const std::string image = fixture("format1_image.btab");
  CHECK(table::hexadecimal(image.substr(0, 8)) == "89425441420d0a1a");
  CHECK(number_at<std::uint32_t>(image, 8) == 1);
  CHECK(number_at<std::uint32_t>(image, 12) == 1);
  CHECK(number_at<std::uint64_t>(image, 16) == image.size());
  CHECK(number_at<std::uint64_t>(image, 24) == 146);

  const base::SharedBytes bytes = table::aligned_copy(image);
  const table::Image read = table::read_image(bytes.view);
  const auto offset = [&](std::span<const double> section) {
    return reinterpret_cast<const char*>(section.data()) - bytes.view.data();
  };
  CHECK(offset(read.sections.spectral_radii) == 192);
  CHECK(offset(read.sections.chain_matrices) == 256);
  CHECK(offset(read.sections.tensor) == 576);
  CHECK(image.size() == 576 + 8 * 87 + 16);
  CHECK(table::write_image(read.metadata, read.sections) == image);
}

TEST_CASE("a compressed table is laid out as documented, and plain zstd yields its image") {
  const std::string image = fixture("format1_image.btab");
  for (const std::string& file : {fixture("format1.btab"), table::compress_image(image)}) {
    const std::size_t head = 32 + 146;
    const std::string frame = file.substr(head + 64);
    CHECK(number_at<std::uint32_t>(file, 0) == 0x184D2A5B);
    CHECK(number_at<std::uint32_t>(file, 4) == head + 56);
    CHECK(file.substr(8, head) == image.substr(0, head));
    CHECK(file.substr(head + 8, 16) == table::seal_of(image));
    CHECK(number_at<std::uint64_t>(file, head + 24) == frame.size());
    CHECK(file.substr(head + 32, 16) == table::hash_of(frame));
    CHECK(file.substr(head + 48, 16) == table::hash_of(file.substr(0, head + 48)));

    std::string expanded(image.size(), '\0');
    ZSTD_decompress(expanded.data(), expanded.size(), file.data(), file.size());
    CHECK(expanded == image);
  }
}

TEST_CASE("the layout gives every allowed entry one place, and no other entry any") {
  CHECK(table::TensorLayout(10).entries() == 5703 - 307);  // less the conserved rows
  for (int degree = table::min_table_degree; degree <= 7; ++degree) {
    const table::TensorLayout layout(degree);
    std::vector<std::pair<int, int>> modes;  // and some that are not
    for (int l = -1; l <= degree + 1; ++l) {
      for (int n = -1; l + 2 * n <= degree + 2; ++n) modes.emplace_back(l, n);
    }
    std::vector<int> uses(layout.entries());
    for (const auto& row : modes) {
      for (const auto& a : modes) {
        for (const auto& b : modes) {
          const auto position =
              layout.position(row.first, row.second, a.first, a.second, b.first, b.second);
          if (position) uses.at(*position) += a == b ? 2 : 1;
        }
      }
    }
    CHECK(uses == std::vector<int>(layout.entries(), 2));
  }
}

TEST_CASE("chain matrices follow one another by degree, then order") {
  std::size_t offset = 0;
  for (int d = 0; d <= table::max_table_degree; ++d) {
    for (int m = 0; m <= d; ++m) {
      REQUIRE(table::chain_matrix_offset(d, m) == offset);
      offset += table::chain_matrix_size(d, m) * table::chain_matrix_size(d, m);
    }
  }
}

}  // namespace burnett::test
