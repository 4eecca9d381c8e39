#include "table/potential_curve.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "burnett/error.hpp"

namespace burnett::table {
namespace {

double sixth_power(double x) {
  const double square = x * x;
  return square * square * square;
}

ValueAndSlope lennard_jones_at(double r) {
  const double attraction = sixth_power(1 / r);
  return {4 * attraction * (attraction - 1), -24 * attraction * (2 * attraction - 1) / r};
}

// The n of the power law r^-n through two rows of the wall.
double steepness(const PotentialRow& inner, const PotentialRow& outer) {
  return std::log(inner.V / outer.V) / std::log(outer.r / inner.r);
}

// The same at the first knot alone. Lifted clear of the well, V has a smooth logarithm.
double first_steepness(std::span<const PotentialRow> knots) {
  const double top = knots.front().V;
  const double lift = std::max(-2 * std::ranges::min(knots, {}, &PotentialRow::V).V, 1e-15 * top);
  std::vector<double> x, y;
  for (const PotentialRow& knot : knots.first(4)) {
    if (x.size() >= 2 && knot.V < top / 100 && knot.r > 1.2 * knots.front().r) break;
    x.push_back(std::log(knot.r));
    y.push_back(std::log(knot.V + lift));
  }
  return std::max(-polynomial_slope(x, y, 0) * (top + lift) / top, 0.5);
}

// Where a falling function passes a level between two distances.
double crossing(const PotentialCurve& curve, double level, double inner, double outer) {
  for (int halving = 0; halving < 50; ++halving) {
    const double middle = (inner + outer) / 2;
    (curve(middle).value > level ? inner : outer) = middle;
  }
  return inner;
}

}  // namespace

std::vector<PotentialRow> knots_of(std::span<const PotentialRow> rows) {
  constexpr double closest = 1.004, highest = 1e7, farthest = 1e-7;
  std::vector<PotentialRow> knots;
  for (const PotentialRow& row : rows) {
    if (knots.empty() || (row.r >= closest * knots.back().r && row.r < farthest))
      knots.push_back(row);
  }
  // Many formulas level off or turn over at small r, and some people cap V.
  auto first = std::ranges::max_element(knots, {}, &PotentialRow::V);
  const auto on_wall = [&] { return knots.end() - first > 1 && first[1].V > 0; };
  const auto peak = first;
  while (on_wall() && (first[1].V > highest || steepness(first[0], first[1]) < 1)) ++first;
  if (first != peak && on_wall() && first->V == peak->V) ++first;  // the last of a cap
  knots.erase(knots.begin(), first);
  return knots;
}

PotentialCurve spline_curve(std::span<const PotentialRow> knots) {
  const PotentialRow first = knots.front();
  const double power = first_steepness(knots);
  std::vector<double> x, y;
  for (const PotentialRow& knot : knots) {
    x.push_back(std::log(knot.r / first.r));
    y.push_back(sixth_power(knot.r / first.r) * knot.V);
  }
  const CubicSpline spline(std::move(x), std::move(y), (6 - power) * first.V, 0);
  return [spline, first, power](double r) -> ValueAndSlope {
    const double ratio = r / first.r;
    if (ratio < 1) {
      const double value = first.V * std::pow(ratio, -power);
      return {value, -power * value / r};
    }
    const ValueAndSlope scaled = spline(std::log(ratio));
    const double factor = 1 / sixth_power(ratio);
    return {factor * scaled.value, factor * (scaled.slope - 6 * scaled.value) / r};
  };
}

PotentialCurve potential_curve(const GasModel& model) {
  if (model.kind == GasModel::Kind::lennard_jones) return lennard_jones_at;
  if (model.potential) return spline_curve(knots_of(model.potential->rows()));
  if (PotentialCurve curve = ab_initio_curve(model.name)) return curve;
  throw InputError(fmt::format("this release does not know the potential of {}", describe(model)));
}

PotentialWell well_of(const GasModel& model) {
  if (model.kind == GasModel::Kind::lennard_jones) return {1, 1};
  return well_of(potential_curve(model));
}

PotentialWell well_of(const PotentialCurve& curve) {
  constexpr double nearest = 1e-12, step = 1.02;
  constexpr int steps = 470;  // to 1e-8 m
  double bottom = nearest, depth = 0, r = nearest;
  for (int i = 0; i < steps; ++i, r *= step) {
    if (const double value = curve(r).value; - value > depth) {
      depth = -value;
      bottom = r;
    }
  }
  // A shallower one is the rounding of a potential that only repels.
  if (depth < 0.1) return {0, crossing(curve, 300, nearest, r)};
  const PotentialCurve force = [&](double x) { return ValueAndSlope{-curve(x).slope, 0}; };
  bottom = crossing(force, 0, bottom / step, bottom * step);
  return {-curve(bottom).value, crossing(curve, 0, nearest, bottom)};
}

}  // namespace burnett::table
