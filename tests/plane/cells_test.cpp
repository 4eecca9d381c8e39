#include <doctest/doctest.h>

#include <numbers>

#include "fuzz/mutations.hpp"
#include "fuzz/plane_checkpoint.hpp"
#include "plane/cell_sweep.hpp"
#include "plane_output/checkpoint.hpp"
#include "polar/tile_kernels.hpp"
#include "support/near.hpp"
#include "support/velocity.hpp"

namespace burnett::plane {
namespace {

// Two quadrilaterals and two triangles in a 2 x 2 square. One side of each kind of cell is curved.
geometry::Mesh mixed_mesh() {
  return {{{0, 0}, {1.1, 0}, {2, 0}, {0, 1.2}, {0.9, 0.9}, {2, 2}, {0, 2}},
          {{{0, 1, 4, 3}}, {{1, 2, 5, 4}}, {{4, 5, 6, -1}}, {{3, 4, 6, -1}}},
          {{0, 1, 0, {}},
           {1, 2, 0, {}},
           {2, 5, 1, {0.15, 0}},
           {5, 6, 1, {0, -0.06}},
           {6, 3, 2, {}},
           {3, 0, 2, {}}}};
}

// A parabola adds two thirds of its chord times its bulge.
constexpr double mixed_area = 4 + 2.0 / 3 * 2 * (0.15 - 0.06);
constexpr double round_off = 1e-12;

Grid grid_of(geometry::Mesh mesh, int degree) {
  return {std::make_shared<const geometry::Mesh>(std::move(mesh)), degree};
}

TEST_CASE("halving keeps the area, inside and as the boundary encloses it") {
  geometry::Mesh mesh = mixed_mesh();
  for (int cells = 4; cells <= 64; cells *= 4, mesh = halved(mesh)) {
    for (const int degree : {1, 2}) {
      const Grid grid = grid_of(mesh, degree);
      double inside = 0, enclosed = 0;
      for (const GridPoint& point : grid.points()) inside += point.area;
      for (const EdgePoint& point : grid.edge_points())
        enclosed += point.length * dot(point.place, point.normal) / 2;
      CHECK(grid.cells() == cells);
      CHECK_RELATIVE(inside, mixed_area, round_off);
      CHECK_RELATIVE(enclosed, mixed_area, round_off);
    }
  }
}

// Its collision rates range from a thin gas to a dense one.
polar::Tiles rough_source(const Grid& grid, const polar::Modes& modes) {
  const polar::DistributionRows rows(modes);
  polar::Tiles source(polar::tiles_for(grid.size()), rows.count);
  for (std::size_t i = 0; i < source.size(); ++i) source.data()[i] = std::sin(1.0 * i * i);
  for (int p = 0; p < grid.size(); ++p) {
    source.at(p)[rows.sharpness] = std::exp(source.at(p)[rows.sharpness]);
    source.at(p)[rows.rate] = std::exp(5 * source.at(p)[rows.rate]);
  }
  return source;
}

void check_sweep(const Grid& grid, const polar::Basis& basis, int angle) {
  const Schedule schedule(grid, basis.nodes().directions[angle]);
  const polar::Tiles source = rough_source(grid, basis.modes());
  const int tiles = polar::tiles_for(grid.size()), rows = basis.modes().powers();
  simd::AlignedVector entering(grid.edge_points().size() * basis.ray_size());
  for (std::size_t i = 0; i < entering.size(); ++i)
    entering[i] = static_cast<int>(i) % basis.stride() < basis.speeds() ? std::cos(1.0 * i) : 0;

  polar::Tiles expected(tiles, rows);
  simd::AlignedVector expected_edges = entering;
  sweep_cells_plainly(
      {grid, basis, angle, schedule, source.view(), expected.view(), expected_edges.data()});

  on_every_target([&] {
    polar::Tiles powers(tiles, rows);
    for (int t = 0; t < tiles; ++t) polar::restrict_to_ray(basis, angle, source[t], powers[t]);
    simd::AlignedVector edges = entering, scratch(scratch_size(grid, basis, schedule.slots));
    sweep_cells({grid, basis, angle, schedule, source.view(), powers.view(), edges.data()},
                scratch);
    std::vector<double> errors;
    for (int p = 0; p < grid.size(); ++p) {
      for (int r = 0; r < rows; ++r) errors.push_back(powers.at(p)[r] - expected.at(p)[r]);
    }
    CHECK_NEAR(largest_magnitude(errors), 0,
               round_off * largest_magnitude({expected.data(), expected.size()}));
    errors.clear();
    for (std::size_t i = 0; i < edges.size(); ++i) {
      if (static_cast<int>(i) % basis.stride() < basis.speeds())
        errors.push_back(edges[i] - expected_edges[i]);
    }
    CHECK_NEAR(largest_magnitude(errors), 0, round_off * largest_magnitude(expected_edges));
  });
}

TEST_CASE("the sweep agrees with its plain twin") {
  const polar::NodeLayout layout{0.3, 1, {}, 0.4, std::numbers::pi / 16, 0.1, false};
  for (const int degree : {1, 2}) {
    const Grid grid = grid_of(halved(mixed_mesh()), degree);
    // Speeds that fill their vectors, and that leave some lanes empty.
    for (const int speeds : {8, 11}) {
      const polar::Basis basis(polar::Modes(4, speeds == 11), polar::Nodes(layout, speeds, 12),
                               {0.2, -0.1});
      for (int angle = 0; angle < basis.angles(); ++angle) {
        INFO("degree ", degree, ", speeds ", speeds, ", angle ", angle);
        check_sweep(grid, basis, angle);
      }
    }
  }
}

TEST_CASE("a damaged checkpoint is refused or read soundly") {
  const auto mesh = std::make_shared<const geometry::Mesh>(mixed_mesh());
  for (const int species : {1, 2}) {
    const std::string bytes =
        plane_output::encode_checkpoint({"{}", 7, mesh, 3, false, species, {1}, {2}});
    CHECK(bytes[8] == species);  // the format's version
    CHECK(plane_output::decode_checkpoint(bytes).species == species);
    test::check_mutations(fuzz::planar_checkpoint, bytes, 2000);
  }
}

}  // namespace
}  // namespace burnett::plane
