#include "run/transport.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "case/named_states.hpp"
#include "io/text.hpp"
#include "physics/transport.hpp"
#include "policy/gas_doubts.hpp"
#include "policy/given.hpp"

namespace burnett::run {
namespace {

constexpr std::string_view temperature_key = "--temperature";

// For a case that has no initial state. Its temperature has no effect.
cases::UniformGas standard_state(const physics::Mixture& gas, base::Diagnostics& warnings) {
  constexpr double pressure = 101325, temperature = 273.15;
  const std::vector<double> fractions(gas.ids().size(), 1.0 / gas.size());
  if (gas.size() > 1) {
    base::warn(warnings, "no_state", "initial",
               fmt::format("is missing, so the species have equal fractions, at {} Pa", pressure));
  }
  const double number_density = pressure / (physics::boltzmann_constant * temperature);
  return {{number_density * gas.mean_mass(fractions), temperature, {}, fractions}};
}

void check_temperatures(const std::vector<double>& temperatures) {
  if (temperatures.size() > io::limits::sweep_points) {
    throw InputError(fmt::format("{}: there may be at most {} values", temperature_key,
                                 io::limits::sweep_points));
  }
  for (const double temperature : temperatures) {
    if (io::limits::temperature.contains(temperature)) continue;
    throw InputError(fmt::format("{}: {}", temperature_key,
                                 io::range_requirement(io::limits::temperature, temperature)));
  }
}

void add_row(io::Columns& columns, double temperature, const physics::Transport& found) {
  io::Columns::size_type place = 0;
  const auto add = [&](const char* name, double value) {
    if (place == columns.size()) columns.emplace_back(name, std::vector<double>());
    columns[place++].second.push_back(value);
  };
  add("T", temperature);
  add("viscosity", found.viscosity);
  add("conductivity", found.conductivity);
  if (!found.binary) return;
  add("diffusion", found.binary->diffusion);
  add("thermal_diffusion_factor", found.binary->thermal_diffusion_factor);
}

TransportTable tabulate(io::GasCase input, std::vector<double> temperatures,
                        const TableSource& source) {
  cases::Problem& problem = input.problem;
  TransportTable result{{}, input.warnings};
  constexpr int least_degree = 3;
  if (problem.collision.M0.value_or(least_degree) < least_degree)
    throw InputError("collision.M0: must be at least 3, the degree of the heat flux");
  if (!input.has_initial) {
    if (temperatures.empty())
      throw InputError("--temperature: is needed, since the case has no initial state");
    problem.initial = standard_state(problem.gas, result.warnings);
  }
  const auto span = [&] {
    return table::TemperatureRange{std::ranges::min(temperatures), std::ranges::max(temperatures)};
  };
  policy::TableRequest request = policy::table_request(problem);
  request.least = std::max(request.least, least_degree);
  const physics::GasTables tables =
      source.covering(temperatures.empty() ? cases::temperature_span(problem) : span())
          .tables_for(problem.gas, request, result.warnings);

  const physics::GasProperties any_composition(problem.gas, tables);
  const physics::GasState state = policy::reference_state(problem, any_composition);
  const physics::GasProperties gas = any_composition.like(state);
  if (temperatures.empty()) temperatures = {state.temperature};
  for (const double temperature : {span().low, span().high})
    policy::check_tables_cover(gas, tables, temperature, temperature_key);
  policy::warn_of_gas(gas, tables, span().low, span().high, result.warnings);
  const int M0 = problem.collision.M0.value_or(tables.degree());
  for (const double temperature : temperatures) {
    add_row(result.columns, temperature,
            physics::transport(gas, tables, temperature, state.density * gas.theta(state), M0));
  }
  return result;
}

}  // namespace

TransportTable transport(const io::CaseText& text, const std::vector<std::string>& overrides,
                         std::vector<double> temperatures, const TableSource& source) {
  check_temperatures(temperatures);
  const io::GasCase input = io::read_gas_case(text, overrides);
  return io::located(input.name, [&] { return tabulate(input, std::move(temperatures), source); });
}

}  // namespace burnett::run
