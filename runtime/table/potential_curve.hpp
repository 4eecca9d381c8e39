// A potential as a function of the distance.
#pragma once

#include <functional>
#include <span>
#include <string_view>

#include "table/cubic_spline.hpp"
#include "table/potential.hpp"

namespace burnett::table {

// V/k and its derivative at any r > 0, in K and m; for Lennard-Jones, in well depths and sigma. The
// derivative is continuous, and V grows without bound as r falls.
using PotentialCurve = std::function<ValueAndSlope(double r)>;

PotentialCurve potential_curve(const GasModel& model);

// Of a curve in K and m.
PotentialWell well_of(const PotentialCurve& curve);

// Empty for a name that this release does not know.
PotentialCurve ab_initio_curve(std::string_view name);

// The rows of a table, by rising r, that its curve goes through. They start where the wall is steep
// and below 1e7 K, since rows far above any collision would only make the spline ring. They are at
// least 0.4% apart, since closer ones would only turn their rounding into forces. They end by 100
// nm.
std::vector<PotentialRow> knots_of(std::span<const PotentialRow> rows);

// Through at least four knots, of which the first is on the wall.
PotentialCurve spline_curve(std::span<const PotentialRow> knots);

}  // namespace burnett::table
