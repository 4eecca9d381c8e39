#include "io/sweep_text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "case/names.hpp"
#include "io/text.hpp"

namespace burnett::io {
namespace {

std::vector<std::string_view> split_values(std::string_view list) {
  std::vector<std::string_view> values;
  std::size_t start = 0;
  int depth = 0;
  bool quoted = false;
  for (std::size_t at = 0; at < list.size(); ++at) {
    const char letter = list[at];
    if (letter == '"') quoted = !quoted;
    if (quoted) continue;
    depth += (letter == '[' || letter == '{') - (letter == ']' || letter == '}');
    if (letter != ',' || depth > 0) continue;
    values.push_back(trimmed(list.substr(start, at - start)));
    start = at + 1;
  }
  values.push_back(trimmed(list.substr(start)));
  return values;
}

Figures figures_of(const SweepPoint& point) {
  const cases::RunResult& result = point.result;
  Figures figures = point.figures;
  if (!cases::succeeded(result)) return figures;
  const auto add_wall = [&](const std::string& side, const std::optional<slab::WallFluxes>& wall) {
    if (!wall) return;
    figures.insert(figures.end(), {{side + "_heat_flux", wall->heat_flux},
                                   {side + "_shear_stress_xy", wall->shear_stress[0]},
                                   {side + "_shear_stress_xz", wall->shear_stress[1]},
                                   {side + "_pressure", wall->pressure}});
    if (wall->temperature) figures.emplace_back(side + "_temperature", *wall->temperature);
    if (wall->mass_flux) figures.emplace_back(side + "_mass_flux", *wall->mass_flux);
  };
  add_wall("left", result.left_wall);
  add_wall("right", result.right_wall);
  if (const auto& channel = result.channel) {
    figures.insert(figures.end(), {{"channel_mass_flow", channel->mass_flow},
                                   {"channel_heat_flow", channel->heat_flow}});
  }
  if (const auto& shock = result.shock) {
    figures.insert(figures.end(), {{"inverse_thickness", shock->inverse_thickness},
                                   {"peak_sigma_xx", shock->peak_sigma_xx},
                                   {"peak_qx", shock->peak_qx}});
  }
  return figures;
}

// Every program reads "1e-05"; not every one reads "1D-5".
std::string value_field(std::string_view value) {
  const auto number = parse_number(value);
  return number ? fmt::format("{}", *number) : csv_field(value);
}

}  // namespace

ParameterSweep parse_sweep(std::string_view text) {
  const auto refuse = [&](std::string_view why) {
    throw InputError(fmt::format("--vary {}: {}", excerpt(text), why));
  };
  const std::size_t equals = text.find('=');
  ParameterSweep sweep{std::string(trimmed(text.substr(0, equals))), {}};
  if (equals == std::string_view::npos || sweep.key.empty()) {
    refuse("write KEY=V1,V2,..., such as initial.mach=2,3,4");
  }
  const std::vector<std::string_view> values = split_values(text.substr(equals + 1));
  if (values.size() > limits::sweep_points) {
    refuse(fmt::format("a sweep may have at most {} values", limits::sweep_points));
  }
  for (const std::string_view value : values) {
    if (value.empty()) refuse(fmt::format("value {} is empty", sweep.points.size() + 1));
    sweep.points.push_back({std::string(value), {}, {}});
  }
  return sweep;
}

std::string sweep_table(const ParameterSweep& sweep) {
  std::vector<std::string> columns;
  for (const SweepPoint& point : sweep.points) {
    for (const auto& figure : figures_of(point)) {
      if (std::ranges::count(columns, figure.first) == 0) columns.push_back(figure.first);
    }
  }
  std::string text = csv_field(sweep.key) + ",status,evaluations,residual";
  for (const std::string& name : columns) text += ',' + csv_field(name);
  for (const SweepPoint& point : sweep.points) {
    const cases::RunResult& result = point.result;
    text += fmt::format("\n{},{},{},", value_field(point.value),
                        cases::names::of(cases::names::status, result.status), result.evaluations);
    if (result.evaluations > 0) text += fmt::format("{}", result.residual);
    const Figures figures = figures_of(point);
    for (const std::string& name : columns) {
      const auto figure = std::ranges::find(figures, name, &Figures::value_type::first);
      text += figure == figures.end() ? "," : fmt::format(",{}", figure->second);
    }
  }
  return text + '\n';
}

}  // namespace burnett::io
