#include "table/potential.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "burnett/error.hpp"
#include "table/encoding.hpp"
#include "table/potential_curve.hpp"

namespace burnett::table {
namespace {

using Rows = std::vector<PotentialRow>;

constexpr std::size_t fewest_knots = 8;

double depth_of(const Rows& rows) {
  return std::max(-std::ranges::min(rows, {}, &PotentialRow::V).V, 0.0);
}

// By rising r, each once.
Rows cleaned(Rows rows) {
  if (std::ssize(rows) > max_potential_rows) {
    throw InputError(fmt::format("a potential may have at most {} rows", max_potential_rows));
  }
  for (PotentialRow& row : rows) {
    if (!(row.r > 0 && std::isfinite(row.r) && std::isfinite(row.V))) {
      throw InputError(
          fmt::format("r must be above 0 and V finite, not r = {} and V = {}", row.r, row.V));
    }
    if (row.V == 0) row.V = 0;  // not -0, which has another hash
  }
  std::ranges::sort(rows, {}, &PotentialRow::r);
  const auto repeated = [](const PotentialRow& a, const PotentialRow& b) {
    if (a.r == b.r && a.V != b.V) {
      throw InputError(fmt::format(
          "r = {} is given twice, with V = {} and {}; save r with more digits, or remove a row",
          a.r, std::min(a.V, b.V), std::max(a.V, b.V)));
    }
    return a.r == b.r;
  };
  rows.erase(std::unique(rows.begin(), rows.end(), repeated), rows.end());
  if (rows.size() < fewest_knots) {
    throw InputError(
        fmt::format("the potential is too short or too coarse: it has {} rows, and needs at least "
                    "{}; about 40 serve well",
                    rows.size(), fewest_knots));
  }
  return rows;
}

// Atoms are 0.1 to 1 nm across, and their wells 2 to some thousand K deep.
void check_potential_units(const Rows& rows) {
  const auto soft =
      std::ranges::find_if(rows, [](const PotentialRow& row) { return row.V <= 300; });
  const double size = soft == rows.end() ? rows.back().r : soft->r;
  if (size < 2e-11 || size > 5e-9) {
    const char* guess = size < 2e-11 || size > 5e3 ? "another unit"
                        : size < 1e-3              ? "cm or mm"
                        : size < 0.8               ? "nm, or units of sigma"
                        : size < 30                ? "angstroms, bohrs or units of sigma"
                                                   : "pm";
    throw InputError(fmt::format(
        "r is in the wrong units: it runs from {:g} to {:g}, which looks like {}; r must be in m",
        rows.front().r, rows.back().r, guess));
  }
  const double depth = depth_of(rows), top = std::ranges::max(rows, {}, &PotentialRow::V).V;
  const auto refuse = [](const std::string& finding, const char* guess) {
    throw InputError(
        fmt::format("V is in the wrong units: {}, which looks like {}; V must be the energy over "
                    "Boltzmann's constant, in K",
                    finding, guess));
  };
  if (const double largest = std::max(top, depth); largest > 0 && largest < 1e-9) {
    refuse(fmt::format("it is at most {:g}", largest), "J or erg");
  }
  const std::string well = fmt::format("its well is {:g} deep", depth);
  if (depth > 1e-6 && depth < 1.05)
    refuse(well, "eV, hartrees, kJ/mol, kcal/mol or units of the depth");
  if (depth > 2e5) refuse(well, "a smaller unit, or rows where a formula has turned over");
}

// The largest error of the curve, as the share by which it moves the potential along r.
struct Coarseness {
  double shift = 0, r = 0;
};

// A spline through every other knot has about sixteen times the error of one through all.
Coarseness coarseness_of(const Rows& rows, const Rows& knots) {
  const double floor = std::max(depth_of(knots), 30.0);
  Coarseness worst;
  const auto compare = [&](const PotentialCurve& curve, const PotentialRow& row, double share) {
    if (row.V > 1e6) return;
    const double steepness = 12 * std::max(std::abs(row.V), floor);
    const double shift = share * std::abs(curve(row.r).value - row.V) / steepness;
    if (!(shift <= worst.shift)) worst = {std::isnan(shift) ? HUGE_VAL : shift, row.r};
  };
  for (std::size_t skipped = 1; skipped <= 2; ++skipped) {
    Rows kept, left_out;
    for (std::size_t i = 0; i < knots.size(); ++i) {
      const bool out = i > 0 && i + 1 < knots.size() && i % 2 == skipped % 2;
      (out ? left_out : kept).push_back(knots[i]);
    }
    const PotentialCurve half = spline_curve(kept);
    for (const PotentialRow& row : left_out) compare(half, row, 1.0 / 16);
  }
  const PotentialCurve whole = spline_curve(knots);
  for (const PotentialRow& row : rows) {
    if (row.r > knots.front().r) compare(whole, row, 1.0 / 16);
  }
  return worst;
}

// Each limit is passed to refuse a potential; a share of it, to doubt one.
struct Strictness {
  double wall;       // the least V of the first knot, in K
  double tail;       // the greatest |V| of the last row, in well depths
  double flat_tail;  // the same in K, without a well
  double shift;
};
constexpr Strictness refusing{300, 0.25, 30, 3e-3}, doubting{2000, 0.08, 3, 3e-4};

std::vector<std::string> faults_of(const Rows& rows, const Strictness& limit) {
  const Rows knots = knots_of(rows);
  const double depth = depth_of(knots);
  std::vector<std::string> faults;
  const PotentialRow& top = knots.front().V > 0 ? knots.front() : rows.front();
  if (knots.front().V < std::max(limit.wall, depth)) {
    faults.push_back(
        fmt::format("too short at small r: its wall reaches only V = {:g} K, at r = {:g} m; extend "
                    "it to ten times the highest temperature of the flow, and check that V is in K",
                    top.V, top.r));
  }
  if (std::abs(knots.back().V) > (depth > 1 ? limit.tail * depth : limit.flat_tail)) {
    faults.push_back(
        fmt::format("too short at large r: V is still {:g} K at r = {:g} m, past which it is taken "
                    "to fall like r^-6; extend it until V has nearly reached 0",
                    knots.back().V, knots.back().r));
  }
  if (knots.size() < fewest_knots) {
    faults.push_back(
        fmt::format("too coarse: only {} rows lie outside its innermost wall, and it needs at "
                    "least {}; about 40 serve well",
                    knots.size(), fewest_knots));
  } else if (knots.front().V > 0) {
    const Coarseness worst = coarseness_of(rows, knots);
    if (!(worst.shift <= limit.shift)) {
      faults.push_back(
          fmt::format("too coarse or too rough near r = {:g} m, where its rows leave the curve "
                      "uncertain by about {:.2g}% of r; add rows there, and check their digits",
                      worst.r, 100 * worst.shift));
    }
  }
  return faults;
}

}  // namespace

TabulatedPotential::TabulatedPotential(std::vector<PotentialRow> rows, std::filesystem::path file)
    : rows_(cleaned(std::move(rows))), file_(std::move(file)) {
  check_potential_units(knots_of(rows_).size() < fewest_knots ? rows_ : knots_of(rows_));
  if (const auto faults = faults_of(rows_, refusing); !faults.empty()) {
    throw InputError(fmt::format("the potential is {}", faults.front()));
  }
  hash_ = hexadecimal(
      hash_of({reinterpret_cast<const char*>(rows_.data()), rows_.size() * sizeof(PotentialRow)}));
}

std::string TabulatedPotential::csv() const {
  std::string text = "r,V\n";
  for (const PotentialRow& row : rows_) text += fmt::format("{:.16e},{:.16e}\n", row.r, row.V);
  return text;
}

base::Diagnostics TabulatedPotential::doubts() const {
  const std::string subject =
      file_.empty() ? "the potential" : "the potential in " + file_.string();
  base::Diagnostics doubts;
  const auto doubt = [&](const std::string& text) {
    base::warn(doubts, "potential_file", "", text);
  };
  for (const std::string& fault : faults_of(rows_, doubting)) {
    doubt(fmt::format("{} may be {}", subject, fault));
  }
  if (const double depth = depth_of(knots_of(rows_)); depth > 1 && (depth < 5 || depth > 1000)) {
    doubt(
        fmt::format("{} may be in the wrong units: its well is {:g} K deep, and those of the noble "
                    "gases are 11 to 280 K; V must be in K, not kJ/mol or J/mol",
                    subject, depth));
  }
  return doubts;
}

double TabulatedPotential::highest_temperature() const {
  return knots_of(rows_).front().V;
}

GasModel GasModel::tabulated(TabulatedPotential rows) {
  auto shared = std::make_shared<const TabulatedPotential>(std::move(rows));
  return {.kind = Kind::potential, .name = shared->hash(), .potential = shared};
}

// The points are de Boer's parameter, and the temperature in well depths at which Omega(2,2) from
// quantum phase shifts last differs by 1% from the classical one, for a potential of argon's shape.
// That at 0.45 is interpolated from the differences at its neighbours.
double quantum_temperature(const PotentialWell& well, double reduced_mass) {
  constexpr double planck = 6.62607015e-34, boltzmann = 1.380649e-23;
  constexpr std::array<std::pair<double, double>, 7> points{
      {{0.35, 0.045}, {0.45, 0.45}, {0.56, 1.7}, {0.9, 3.8}, {1.3, 5.8}, {2.5, 10.1}, {3, 11.4}}};
  // A potential that only repels is taken for helium's, stretched to its size.
  const auto [depth, size] = well.depth > 0 ? well : PotentialWell{11, 1.25 * well.size};
  const double de_boer = planck / (size * std::sqrt(2 * reduced_mass * boltzmann * depth));
  // Only the lowest partial waves are left, whose energies go as the cube.
  if (de_boer < points[0].first)
    return depth * points[0].second * std::pow(de_boer / points[0].first, 3);
  std::size_t i = 1;
  while (i + 1 < points.size() && points[i].first < de_boer) ++i;
  const auto &low = points[i - 1], &high = points[i];
  const double power = std::log(high.second / low.second) / std::log(high.first / low.first);
  return depth * low.second * std::pow(de_boer / low.first, power);
}

}  // namespace burnett::table
