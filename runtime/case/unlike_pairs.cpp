#include "case/unlike_pairs.hpp"

#include <cmath>
#include <numbers>
#include <numeric>

#include "table/ab_initio.hpp"

namespace burnett::cases {
namespace {

using physics::Gas;
using Kind = table::GasModel::Kind;

// The true viscosity times the diameter squared. No table is open yet, so this takes the second
// Chapman-Enskog approximation, which is 0.12% low for hard spheres.
double viscosity_times_area(const Gas& gas) {
  const double alpha = gas.model.alpha, omega = gas.model.omega;
  const double momentum = std::sqrt(gas.mass * physics::boltzmann_constant *
                                    gas.reference_temperature / std::numbers::pi);
  const double first =
      5 * (alpha + 1) * (alpha + 2) * momentum / (4 * alpha * (5 - 2 * omega) * (7 - 2 * omega));
  const double b11 = 4, b12 = 7 - 2 * (4.5 - omega),
               b22 = 301.0 / 12 - (4.5 - omega) * (1.5 + omega);
  return first * b11 * b22 / (b11 * b22 - b12 * b12);
}

double diameter_of(const Gas& gas) {
  return gas.measure == Gas::Measure::diameter ? gas.size
                                               : std::sqrt(viscosity_times_area(gas) / gas.size);
}

// The distance at which kappa r^(1 - eta) is this energy.
double reach_of(const Gas& gas, double energy) {
  return std::pow(gas.size / energy, 1 / (gas.model.eta - 1));
}

table::GasModel mean_model(const table::GasModel& a, const table::GasModel& b) {
  if (table::same_collisions(a, b)) return a;
  const double omega = std::midpoint(a.omega, b.omega);
  if (a.kind == Kind::ipl) {
    return table::GasModel::inverse_power_law(1 + 2 / (1 / (a.eta - 1) + 1 / (b.eta - 1)));
  }
  if (a.kind != Kind::vss && b.kind != Kind::vss) return table::GasModel::vhs(omega);
  return table::GasModel::vss(omega, std::midpoint(a.alpha, b.alpha));
}

std::optional<Gas> mean_of_power_laws(const Gas& a, const Gas& b) {
  const bool by_force = a.measure == Gas::Measure::kappa;
  if ((a.model.kind == Kind::ipl) != (b.model.kind == Kind::ipl) ||
      by_force != (b.measure == Gas::Measure::kappa)) {
    return std::nullopt;
  }
  Gas pair{mean_model(a.model, b.model), 2 * a.mass * b.mass / (a.mass + b.mass),
           std::midpoint(a.reference_temperature, b.reference_temperature),
           a.measure == b.measure ? a.measure : Gas::Measure::diameter};
  if (table::same_collisions(a.model, b.model) && a.measure == b.measure && a.size == b.size &&
      a.mass == b.mass && a.reference_temperature == b.reference_temperature) {
    pair.size = a.size;
    return pair;
  }
  if (by_force) {
    const double energy = physics::boltzmann_constant * pair.reference_temperature;
    const double reach = std::midpoint(reach_of(a, energy), reach_of(b, energy));
    pair.size = energy * std::pow(reach, pair.model.eta - 1);
    return pair;
  }
  // On the way back to a viscosity, the error of the second approximation cancels.
  const double diameter = std::midpoint(diameter_of(a), diameter_of(b));
  pair.size = pair.measure == Gas::Measure::diameter
                  ? diameter
                  : viscosity_times_area(pair) / (diameter * diameter);
  return pair;
}

}  // namespace

std::optional<Gas> default_law(const Gas& a, const Gas& b) {
  if (!a.model.is_potential() && !b.model.is_potential()) return mean_of_power_laws(a, b);
  if (a.model.kind != b.model.kind) return std::nullopt;
  if (a.model.kind == Kind::lennard_jones) {
    return Gas{.model = a.model,
               .size = std::midpoint(a.size, b.size),
               .well_depth = std::sqrt(a.well_depth * b.well_depth)};
  }
  if (table::same_collisions(a.model, b.model)) return Gas{a.model};
  if (a.model.kind != Kind::ab_initio) return std::nullopt;
  const auto model = table::ab_initio_model(a.model.name, b.model.name);
  return model ? std::optional(Gas{*model}) : std::nullopt;
}

std::string pair_name(const physics::Mixture& gas, int a, int b) {
  return a == b ? gas.ids()[a] : gas.ids()[a] + " with " + gas.ids()[b];
}

}  // namespace burnett::cases
