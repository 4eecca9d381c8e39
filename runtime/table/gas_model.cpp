#include "table/gas_model.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "table/potential.hpp"

namespace burnett::table {
namespace {

using Kind = GasModel::Kind;

// Forgives the last digits of a parameter that went through text or arithmetic.
bool same_parameter(double a, double b) {
  return std::abs(a - b) <= 1e-12 * std::abs(a);
}

std::optional<ParameterFault> check_range(const char* name, double value, double low, double high) {
  if (value >= low && value <= high) return std::nullopt;
  return ParameterFault{name, fmt::format("must be from {} to {}, not {}", low, high, value)};
}

std::string describe_law(const GasModel& model) {
  if (model.kind == Kind::ipl) return fmt::format("inverse power law, eta = {}", model.eta);
  if (model.kind == Kind::hard_sphere) return "hard spheres";
  if (model.kind == Kind::vhs) return fmt::format("VHS, omega = {}", model.omega);
  if (model.kind == Kind::vss) {
    return fmt::format("VSS, omega = {}, alpha = {}", model.omega, model.alpha);
  }
  if (model.kind == Kind::lennard_jones) return "Lennard-Jones";
  if (model.kind == Kind::ab_initio) return "ab initio " + model.name;
  const bool has_file = model.potential && !model.potential->file().empty();
  return has_file ? "the potential in " + model.potential->file().string()
                  : "tabulated potential " + model.name;
}

std::vector<std::string> law_arguments(const GasModel& model) {
  const auto text = [](double value) { return fmt::format("{}", value); };
  if (model.kind == Kind::ipl) return {"--eta", text(model.eta)};
  if (model.kind == Kind::hard_sphere) return {"--hard-sphere"};
  if (model.kind == Kind::vhs) return {"--omega", text(model.omega)};
  if (model.kind == Kind::vss) return {"--omega", text(model.omega), "--alpha", text(model.alpha)};
  if (model.kind == Kind::lennard_jones) return {"--lennard-jones"};
  if (model.kind == Kind::ab_initio) return {"--ab-initio", model.name};
  const bool has_file = model.potential && !model.potential->file().empty();
  return {"--potential", has_file ? model.potential->file().string() : "FILE"};
}

std::string shell_word(const std::string& word) {
  const auto is_plain = [](char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '+' && c <= ':') || c == '_';
  };
  if (std::ranges::all_of(word, is_plain)) return word;
  std::string quoted = "'";
  for (const char c : word) quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return quoted + "'";
}

}  // namespace

GasModel GasModel::between(double mass, double other_mass) const {
  GasModel pair = *this;
  pair.mass_ratio = std::max(mass, other_mass) / std::min(mass, other_mass);
  return pair;
}

GasModel GasModel::alone() const {
  GasModel gas = *this;
  gas.mass_ratio = 0;
  return gas;
}

TemperatureRange default_temperatures(const GasModel& model) {
  return model.kind == Kind::lennard_jones ? TemperatureRange{0.1, 1e4} : TemperatureRange{5, 1e5};
}

TemperatureRange widest_temperatures(const GasModel& model) {
  return model.kind == Kind::lennard_jones ? TemperatureRange{0.01, 1e6}
                                           : TemperatureRange{0.5, 1e7};
}

std::string model_name(const GasModel& model) {
  constexpr std::array names{"ipl",           "hard_sphere", "vhs",      "vss",
                             "lennard_jones", "potential",   "ab_initio"};
  return names.at(static_cast<std::size_t>(model.kind));
}

std::string describe(const GasModel& model) {
  if (!model.is_pair()) return describe_law(model);
  return fmt::format("{}, mass ratio {:.10g}", describe_law(model), model.mass_ratio);
}

bool same_collisions(const GasModel& a, const GasModel& b) {
  if (!(std::abs(a.mass_ratio - b.mass_ratio) <= 1e-9 * a.mass_ratio)) return false;
  if (a.is_potential() || b.is_potential()) return a.kind == b.kind && a.name == b.name;
  if (a.kind == Kind::ipl || b.kind == Kind::ipl) {
    return a.kind == b.kind && same_parameter(a.eta, b.eta);
  }
  return same_parameter(a.omega, b.omega) && same_parameter(a.alpha, b.alpha);
}

std::optional<ParameterFault> check_parameters(const GasModel& model) {
  if (model.is_pair()) {
    if (auto fault = check_range("mass_ratio", model.mass_ratio, 1, max_mass_ratio)) return fault;
  }
  if (model.kind == Kind::ipl) {
    if (model.eta > 3 && std::isfinite(model.eta)) return std::nullopt;
    return ParameterFault{"eta", fmt::format("must be a finite number above 3, not {}", model.eta)};
  }
  // From hard spheres to Maxwell molecules.
  if (auto fault = check_range("omega", model.omega, 0.5, 1)) return fault;
  // Real gases have 1 to about 2.2.
  return check_range("alpha", model.alpha, 0.1, 10);
}

std::vector<std::string> generate_arguments(const GasModel& model, int degree,
                                            const std::optional<TemperatureRange>& cover) {
  std::vector<std::string> words = law_arguments(model);
  words.insert(words.begin(), {"coefgen", "generate"});
  if (model.is_pair()) {
    words.insert(words.end(), {"--mass-ratio", fmt::format("{}", model.mass_ratio)});
  }
  const TemperatureRange usual = default_temperatures(model);
  if (model.is_potential() && cover && !usual.contains(*cover)) {
    // Whole decades, so that the table serves similar flows too.
    const TemperatureRange widest = widest_temperatures(model);
    const double low = std::max(widest.low, std::pow(10, std::floor(std::log10(cover->low))));
    const double high = std::min(widest.high, std::pow(10, std::ceil(std::log10(cover->high))));
    const std::string range = fmt::format("{},{}", std::min({usual.low, low, cover->low}),
                                          std::max({usual.high, high, cover->high}));
    words.insert(words.end(), {"--temperatures", range});
  }
  words.insert(words.end(), {"--M0", std::to_string(degree)});
  return words;
}

std::string generate_command(const GasModel& model, int degree,
                             const std::optional<TemperatureRange>& cover) {
  std::string command;
  for (const std::string& word : generate_arguments(model, degree, cover)) {
    command.append(command.empty() ? "" : " ").append(shell_word(word));
  }
  return command;
}

}  // namespace burnett::table
