// The planar sweep's share of one core's peak, as JSON on standard output.
//
// It times plane::sweep_cells, on a box of 144 rectangles or twice as many triangles, at the nodes
// that the shipped cavity and cylinder get. The count of operations is that of the plain formulas
// below, and not of what the kernel executes: an exponential or a division counts as one, and the
// cell's matrix, copies and the sums across vector lanes as nothing.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <numbers>
#include <numeric>

#include "base/stopwatch.hpp"
#include "benchmarks/fma_peak.hpp"
#include "geometry/box_mesh.hpp"
#include "plane/cell_sweep.hpp"
#include "polar/tile_kernels.hpp"
#include "simd/target.hpp"

namespace burnett {
namespace {

struct Shape {
  int sides, degree, M0, speeds;
};

// For one cell and one angle.
double operations_of(const Shape& shape) {
  const polar::Modes modes(shape.M0, false);
  const double n = plane::Element::of(shape.sides, shape.degree).size(),
               per_side = shape.degree + 1;
  const double chains = static_cast<double>(modes.chains().size()), powers = modes.powers();
  const double gates = shape.sides * per_side, reach = shape.sides == 3 ? n : per_side;

  const double gaussian = 6 * n;  // its exponent, the exponential and the slowness
  const double factors = 2 * n + n * (n - 1) * (4 * n + 1) / 6;
  const double source = n * (2 * (powers - chains) + 3 * chains);
  const double sides = chains * gates * (2 * reach - 0.5);  // half let in, and half let out
  const double substitution = chains * (2 * n * n - n);
  const double sums = 2 * n * powers;
  return shape.speeds * (gaussian + factors + source + sides + substitution + sums);
}

std::shared_ptr<const geometry::Mesh> mesh_of(int sides) {
  std::vector<double> lines(13);
  for (std::size_t i = 0; i < lines.size(); ++i) lines[i] = std::pow(i / 12.0, 1.3);
  geometry::Mesh mesh = geometry::box_mesh(lines, lines);
  if (sides == 3) {
    for (std::size_t c = 0, count = mesh.cells.size(); c < count; ++c) {
      const auto [p, q, r, s] = mesh.cells[c].corners;
      mesh.cells[c] = {c % 5 < 2 ? std::array{p, q, r, -1} : std::array{p, q, s, -1}};
      mesh.cells.push_back({c % 5 < 2 ? std::array{p, r, s, -1} : std::array{q, r, s, -1}});
    }
  }
  return std::make_shared<const geometry::Mesh>(std::move(mesh));
}

polar::Tiles source_on(const plane::Grid& grid, const polar::Modes& modes) {
  const polar::DistributionRows rows(modes);
  polar::Tiles source(polar::tiles_for(grid.size()), rows.count);
  for (std::size_t i = 0; i < source.size(); ++i) source.data()[i] = std::sin(1.0 * i * i);
  for (int p = 0; p < grid.size(); ++p) {
    source.at(p)[rows.sharpness] = 0.5;
    source.at(p)[rows.rate] = 10;
  }
  return source;
}

// A sweep of all the angles and the peak take turns. The best time of each angle counts, and the
// best rate of the peak, so that neither sees other programs.
std::string measure(const Shape& shape) {
  constexpr int angles = 24;
  const plane::Grid grid(mesh_of(shape.sides), shape.degree);
  const polar::NodeLayout layout{0.3, 1, {}, 0.4, std::numbers::pi / 16, 0.1, false};
  const polar::Basis basis(polar::Modes(shape.M0, false),
                           polar::Nodes(layout, shape.speeds, angles), {0.2, -0.1});
  const polar::Tiles source = source_on(grid, basis.modes());
  std::vector<plane::Schedule> schedules;
  for (const geometry::Point direction : basis.nodes().directions)
    schedules.emplace_back(grid, direction);
  const int tiles = polar::tiles_for(grid.size());
  polar::Tiles powers(tiles, basis.modes().powers());
  simd::AlignedVector edges(grid.edge_points().size() * basis.ray_size()),
      scratch(scratch_size(grid, basis,
                           std::ranges::max(schedules, {}, &plane::Schedule::slots).slots));

  std::vector<double> least(angles, HUGE_VAL);
  double peak = 0;
  for (const base::Stopwatch whole; whole.seconds() < 0.4;) {
    const base::Stopwatch chains;
    const double done = run_fma_chains();
    peak = std::max(peak, done / chains.seconds());
    for (int angle = 0; angle < angles; ++angle) {
      for (int t = 0; t < tiles; ++t) polar::restrict_to_ray(basis, angle, source[t], powers[t]);
      const base::Stopwatch watch;
      plane::sweep_cells(
          {grid, basis, angle, schedules[angle], source.view(), powers.view(), edges.data()},
          scratch);
      least[angle] = std::min(least[angle], watch.seconds());
    }
  }
  const double seconds = std::reduce(least.begin(), least.end()) / angles / grid.cells();
  return fmt::format(
      R"({{"target": "{}", "sides": {}, "degree": {}, "M0": {}, "speeds": {}, "operations": {:.0f}, )"
      R"("seconds": {:.4g}, "peak": {:.4g}, "share": {:.3f}}})",
      simd::target_name(simd::current_target()), shape.sides, shape.degree, shape.M0, shape.speeds,
      operations_of(shape), seconds, peak, operations_of(shape) / seconds / peak);
}

}  // namespace
}  // namespace burnett

int main() try {
  using namespace burnett;
  constexpr Shape shapes[] = {
      {4, 2, 6, 12}, {4, 2, 8, 20}, {3, 2, 8, 20}, {4, 1, 6, 12}, {3, 1, 8, 20}};
  std::vector<std::string> rows;
  for (const simd::VectorTarget target : simd::usable_targets()) {
    if (target == simd::VectorTarget::portable && simd::usable_targets().size() > 1) continue;
    simd::choose_target(target);
    for (const Shape& shape : shapes) rows.push_back(measure(shape));
  }
  fmt::print("[{}]\n", fmt::join(rows, ",\n "));
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "measure_sweep: %s\n", error.what());
  return 1;
}
