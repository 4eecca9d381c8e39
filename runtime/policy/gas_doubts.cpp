#include "policy/gas_doubts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "burnett/error.hpp"
#include "case/unlike_pairs.hpp"
#include "policy/real_viscosity.hpp"
#include "table/potential.hpp"

namespace burnett::policy {
namespace {

// One pair of species, as the messages speak of it.
struct JudgedPair {
  JudgedPair(const physics::GasProperties& gas, const physics::GasTables& tables, int a, int b)
      : law(gas.mixture().pair(a, b)),
        properties(gas.pair(a, b)),
        table(tables.pair(a, b)),
        key(gas.mixture().ids().empty() ? "gas"
            : a == b                    ? fmt::format("gas.mixture[{}]", a)
                                        : "gas.pairs"),
        name(gas.mixture().ids().empty() ? "this gas" : cases::pair_name(gas.mixture(), a, b)) {}

  const physics::Gas& law;
  const physics::PairProperties& properties;
  const table::CollisionTable& table;
  std::string key, name;
};

template <class Visit>
void for_each_pair(const physics::GasProperties& gas, const physics::GasTables& tables,
                   Visit visit) {
  for (int b = 0; b < gas.mixture().size(); ++b) {
    for (int a = 0; a <= b; ++a) visit(JudgedPair(gas, tables, a, b));
  }
}

// The error has turning points, so the two ends alone will not do.
void warn_of_fit(const JudgedPair& pair, double coldest, double hottest,
                 base::Diagnostics& warnings) {
  constexpr int intervals = 8;
  double worst = 0, worst_at = 0;
  for (int i = 0; i <= intervals; ++i) {
    const double temperature = coldest * std::pow(hottest / coldest, 1.0 * i / intervals);
    const std::optional<double> real = real_viscosity(pair.law.name, temperature);
    if (!real) return;
    const double fitted =
        pair.properties.first_viscosity(temperature) * pair.properties.viscosity_ratio(temperature);
    if (std::abs(fitted / *real - 1) <= std::abs(worst)) continue;
    worst = fitted / *real - 1;
    worst_at = temperature;
  }
  if (std::abs(worst) <= 0.05) return;
  base::warn(
      warnings, "vss_viscosity", pair.key + ".name",
      fmt::format("{} by name is a VSS fit near room temperature, and at {:.0f} K its "
                  "viscosity is {:.0f}% too {}. For the real gas, add \"model\": "
                  "\"ab_initio\"",
                  pair.law.name, worst_at, 100 * std::abs(worst), worst > 0 ? "high" : "low"));
}

void warn_of_quantum_effects(const JudgedPair& pair, double coldest, base::Diagnostics& warnings) {
  const table::PotentialWell well = pair.law.model.kind == table::GasModel::Kind::lennard_jones
                                        ? table::PotentialWell{pair.law.well_depth, pair.law.size}
                                        : table::well_of(pair.law.model);
  const double limit = table::quantum_temperature(well, pair.law.mass / 2);
  if (coldest >= limit) return;
  base::warn(warnings, "quantum_effects", pair.key,
             fmt::format("the scattering is classical, but below about {:.3g} K quantum effects "
                         "change the viscosity of {} by over 1%, and the gas reaches {:.3g} K",
                         limit, pair.name, coldest));
}

// Empty if the table covers these temperatures.
std::string shortfall(const JudgedPair& pair, double coldest, double hottest) {
  const double unit = pair.properties.temperature_unit();
  const table::TemperatureRange held = pair.table.temperature_range(),
                                wanted{coldest / unit, hottest / unit};
  if (held.contains(wanted)) return "";
  const table::TemperatureRange widest = table::widest_temperatures(pair.law.model);
  const std::string remedy =
      widest.contains(wanted)
          ? "Add --make-tables, or make a wider one with: " +
                table::generate_command(pair.law.model, pair.table.degree(), wanted)
          : fmt::format("No table can go beyond {:g} to {:g} K", unit * widest.low,
                        unit * widest.high);
  return fmt::format("the table of {} covers {:g} to {:g} K, and not {:g} K. {}", pair.name,
                     unit * held.low, unit * held.high, wanted.low < held.low ? coldest : hottest,
                     remedy);
}

void warn_of_potential(const JudgedPair& pair, double coldest, double hottest,
                       base::Diagnostics& warnings) {
  warn_of_quantum_effects(pair, coldest, warnings);
  if (const std::string fault = shortfall(pair, coldest, hottest); !fault.empty())
    base::warn(warnings, "table_range", pair.key, fault);
  const auto& rows = pair.law.model.potential;
  if (!rows || hottest <= rows->highest_temperature()) return;
  base::warn(
      warnings, "potential_core", pair.key,
      fmt::format("the gas reaches {:.0f} K, but above {:.0f} K molecules come closer than "
                  "the first row of {}, where the potential is a guess; add rows at smaller r",
                  hottest, rows->highest_temperature(), rows->file().string()));
}

}  // namespace

void warn_of_gas(const physics::GasProperties& gas, const physics::GasTables& tables,
                 double coldest, double hottest, base::Diagnostics& warnings) {
  for_each_pair(gas, tables, [&](const JudgedPair& pair) {
    if (pair.law.model.is_potential()) return warn_of_potential(pair, coldest, hottest, warnings);
    warn_of_fit(pair, coldest, hottest, warnings);
  });
}

void warn_of_gas(const physics::GasProperties& gas, const physics::GasTables& tables,
                 std::span<const physics::GasState> states, base::Diagnostics& warnings) {
  double coldest = HUGE_VAL, hottest = 0;
  for (const physics::GasState& state : states) {
    if (state.temperature > 0) coldest = std::min(coldest, state.temperature);
    hottest = std::max(hottest, state.temperature);
  }
  if (hottest > 0) warn_of_gas(gas, tables, coldest, hottest, warnings);
}

void check_tables_cover(const physics::GasProperties& gas, const physics::GasTables& tables,
                        double temperature, std::string_view key) {
  for_each_pair(gas, tables, [&](const JudgedPair& pair) {
    if (!pair.law.model.is_potential()) return;
    const std::string fault = shortfall(pair, temperature, temperature);
    if (!fault.empty()) throw InputError(fmt::format("{}: {}", key, fault));
  });
}

}  // namespace burnett::policy
