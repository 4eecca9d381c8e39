// Each rule is a Gauss or midpoint rule in a stretched coordinate, whose slope is the wanted
// density of nodes. That density is analytic, so the rules still converge faster than any power.
#include "polar/nodes.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>

#include "numerics/gauss.hpp"

namespace burnett::polar {
namespace {

using std::numbers::pi;

class Stretch {
 public:
  Stretch(std::function<double(double)> density, double from, double to)
      : density_(std::move(density)), from_(from), step_((to - from) / intervals) {
    for (int i = 0; i < intervals; ++i)
      marks_.push_back(marks_.back() + integral(from + i * step_, step_));
  }

  double length() const { return marks_.back(); }
  double slope(double x) const { return density_(x); }

  // Where the stretched coordinate is t.
  double place(double t) const {
    const auto i = std::upper_bound(marks_.begin() + 1, marks_.end() - 1, t) - marks_.begin() - 1;
    const double start = from_ + i * step_;
    double x = start;
    for (int newton = 0; newton < 6; ++newton)
      x -= (marks_[i] + integral(start, x - start) - t) / density_(x);
    return x;
  }

 private:
  static constexpr int intervals = 256;

  double integral(double start, double width) const {
    static const numerics::GaussRule rule = numerics::gauss_legendre(4);
    double sum = 0;
    for (int j = 0; j < 4; ++j) sum += rule.weights[j] * density_(start + rule.nodes[j] * width);
    return sum * width;
  }

  std::function<double(double)> density_;
  double from_, step_;
  std::vector<double> marks_{0};
};

// What a beam adds to the square of the density, at a distance that counts in its own spacing.
double crowding(double spacing, double bulk_spacing, double distance, double spread) {
  const double excess = 1 / (spacing * spacing) - 1 / (bulk_spacing * bulk_spacing);
  return std::max(excess, 0.0) / (1 + std::pow(spread * distance / spacing, 2));
}

// Beams that lie close together need no more nodes than one of them.
template <class Crowding>
double density_of(const NodeLayout& layout, double bulk_spacing, Crowding of_beam) {
  double squares = 0;
  for (const Beam& beam : layout.beams) squares += std::pow(of_beam(beam), 2);
  return std::sqrt(1 / (bulk_spacing * bulk_spacing) + std::sqrt(squares));
}

Stretch speed_stretch(const NodeLayout& layout, double reach) {
  double top = layout.drift + reach * layout.width;
  for (const Beam& beam : layout.beams) top = std::max(top, beam.speed + reach * beam.width);
  const auto density = [&layout](double speed) {
    return density_of(layout, layout.width, [&](const Beam& beam) {
      return crowding(beam.width, layout.width, speed - beam.speed, layout.spread);
    });
  };
  return {density, 0, top};
}

Stretch angle_stretch(const NodeLayout& layout, double from, double to) {
  const auto density = [&layout](double angle) {
    return density_of(layout, layout.bulk_angle, [&](const Beam& beam) {
      if (beam.speed == 0) return 0.0;
      return crowding(beam.width / beam.speed, layout.bulk_angle,
                      2 * std::sin((angle - beam.angle) / 2), layout.spread);
    });
  };
  return {density, layout.axis + from, layout.axis + to};
}

// In thermal speeds. It grows with the count, so that nothing is left out in the limit.
double reach_of(int speeds) {
  return 5 + speeds / 40.0;
}

// The half-range Hermite rule crowds its nodes at zero, as a wall layer needs, and not at the top.
void add_speeds(const NodeLayout& layout, int count, Nodes& nodes) {
  const numerics::GaussRule rule = numerics::gauss_half_range(count);
  const Stretch stretch = speed_stretch(layout, std::min(rule.nodes.back(), reach_of(count)));
  const double scale = stretch.length() / rule.nodes.back();
  for (int j = 0; j < count; ++j) {
    const double t = rule.nodes[j], speed = stretch.place(scale * t);
    const double share = rule.weights[j] * std::sqrt(2 * pi) * std::exp(t * t / 2);
    nodes.speeds.push_back(speed);
    nodes.speed_weights.push_back(share * scale / stretch.slope(speed) * speed);
  }
}

void add_angles(const Stretch& stretch, const numerics::GaussRule& rule, Nodes& nodes) {
  for (std::size_t j = 0; j < rule.nodes.size(); ++j) {
    const double angle = stretch.place(rule.nodes[j] * stretch.length());
    nodes.directions.push_back({std::cos(angle), std::sin(angle)});
    nodes.angle_weights.push_back(rule.weights[j] * stretch.length() / stretch.slope(angle));
  }
}

numerics::GaussRule midpoints(int count) {
  numerics::GaussRule rule{{}, std::vector(count, 1.0 / count)};
  for (int j = 0; j < count; ++j) rule.nodes.push_back((j + 0.5) / count);
  return rule;
}

// The second half of each pair takes what is left, and mirrored quadrants get equal counts.
void add_quadrants(const NodeLayout& layout, int count, Nodes& nodes) {
  std::vector<Stretch> quadrants;
  quadrants.reserve(4);
  for (int k = 0; k < 4; ++k)
    quadrants.push_back(angle_stretch(layout, k * pi / 2, (k + 1) * pi / 2));
  const auto split = [](int total, double first, double second, int least) {
    const double share = std::round(1e6 * first / (first + second)) / 1e6;
    return std::clamp(static_cast<int>(std::lround(total * share)), least, total - least);
  };
  const auto length = [&](int k) { return quadrants[k].length(); };
  const int upper = 2 * split(count / 2, length(0) + length(1), length(2) + length(3), 2);
  const int first = split(upper, length(0), length(1), 2);
  const int last = split(count - upper, length(3), length(2), 2);
  const int counts[4] = {first, upper - first, count - upper - last, last};
  for (int k = 0; k < 4; ++k) add_angles(quadrants[k], numerics::gauss_legendre(counts[k]), nodes);
}

}  // namespace

double NodeLayout::speeds_needed() const {
  return speed_stretch(*this, reach_of(0)).length();
}

double NodeLayout::angles_needed() const {
  return angle_stretch(*this, 0, 2 * pi).length();
}

Nodes::Nodes(const NodeLayout& layout, int speed_count, int angle_count) {
  add_speeds(layout, speed_count, *this);
  if (layout.by_quadrant) {
    add_quadrants(layout, angle_count, *this);
  } else {
    add_angles(angle_stretch(layout, 0, 2 * pi), midpoints(angle_count), *this);
  }
}

}  // namespace burnett::polar
