#include "geometry/box_mesh.hpp"

#include <algorithm>

namespace burnett::geometry {
namespace {

// The number of cells of the wanted sizes, the integral of dx / size, from one end of an axis.
class CellCount {
 public:
  template <class Size>
  CellCount(double span, Size size_at) {
    while (distances_.back() < span) {
      const double x = distances_.back();
      const double next = std::min(span, x + std::max(size_at(x) / 32, 1e-14 * span));
      distances_.push_back(next);
      counts_.push_back(counts_.back() + (next - x) / size_at((x + next) / 2));
    }
  }

  double total() const { return counts_.back(); }

  // The distance that holds this share of the total, which is strictly between 0 and 1.
  double distance(double share) const {
    const double count = share * total();
    const auto i = std::ranges::upper_bound(counts_, count) - counts_.begin();
    return std::lerp(distances_[i - 1], distances_[i],
                     (count - counts_[i - 1]) / (counts_[i] - counts_[i - 1]));
  }

 private:
  std::vector<double> distances_{0}, counts_{0};
};

}  // namespace

std::vector<double> graded_axis(double low, double high, const std::vector<AxisLimit>& limits,
                                double ratio, double largest) {
  // Equal shares of the count grow by exp(slope) from one to the next. Each limit holds for one
  // more cell either way, so that a cell across its end obeys it too.
  const double slope = std::log(ratio);
  const auto size_at = [&](double x) {
    double size = largest;
    for (const AxisLimit& limit : limits) {
      const double beyond = std::max(limit.from - x, x - limit.to) - limit.size;
      size = std::min(size, limit.size + slope * std::max(beyond, 0.0));
    }
    return size;
  };
  // The mean of the counts from both ends has no bias towards either.
  const CellCount up(high - low, [&](double distance) { return size_at(low + distance); });
  const CellCount down(high - low, [&](double distance) { return size_at(high - distance); });
  const int cells =
      std::max(1, static_cast<int>(std::ceil((up.total() + down.total()) / 2 - 1e-6)));
  std::vector<double> ends{low};
  for (int i = 1; i < cells; ++i) {
    const double above = up.distance(static_cast<double>(i) / cells);
    const double below = down.distance(static_cast<double>(cells - i) / cells);
    ends.push_back((low + high) / 2 + (above - below) / 2);
  }
  ends.push_back(high);
  return ends;
}

Mesh box_mesh(const std::vector<double>& x, const std::vector<double>& y) {
  const int nx = static_cast<int>(x.size()) - 1, ny = static_cast<int>(y.size()) - 1;
  const auto vertex = [&](int i, int j) { return j * (nx + 1) + i; };
  Mesh mesh;
  for (const double level : y) {
    for (const double position : x) mesh.vertices.push_back({position, level});
  }
  for (int j = 0; j < ny; ++j) {
    for (int i = 0; i < nx; ++i) {
      mesh.cells.push_back(
          {{vertex(i, j), vertex(i + 1, j), vertex(i + 1, j + 1), vertex(i, j + 1)}});
    }
    mesh.edges.push_back({vertex(0, j + 1), vertex(0, j), 0, {}});
    mesh.edges.push_back({vertex(nx, j), vertex(nx, j + 1), 1, {}});
  }
  for (int i = 0; i < nx; ++i) {
    mesh.edges.push_back({vertex(i, 0), vertex(i + 1, 0), 2, {}});
    mesh.edges.push_back({vertex(i + 1, ny), vertex(i, ny), 3, {}});
  }
  return mesh;
}

}  // namespace burnett::geometry
