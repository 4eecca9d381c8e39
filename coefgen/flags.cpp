#include "flags.hpp"

#include <fmt/ranges.h>

#include <cmath>

#include "base/text.hpp"
#include "table/ab_initio.hpp"
#include "table/potential.hpp"

namespace burnett::coefgen {
namespace {

std::pair<double, double> parse_two(std::string_view flag, std::string_view text) {
  const std::size_t comma = text.find(',');
  if (comma == std::string_view::npos) {
    throw InputError(
        fmt::format("{} must be two numbers with a comma between, not \"{}\"", flag, text));
  }
  return {parse<double>(flag, text.substr(0, comma)), parse<double>(flag, text.substr(comma + 1))};
}

// One value, or for a pair the mean of the two species' own.
double parse_mean(std::string_view flag, std::string_view text, bool pair) {
  if (!pair || text.find(',') == std::string_view::npos) return parse<double>(flag, text);
  const auto [first, second] = parse_two(flag, text);
  // A decimal comma would give a whole number before it, and a large one after.
  if (first < 0.1 || second > 10 || (text.find('.') == std::string_view::npos && first != second)) {
    throw InputError(
        fmt::format("{} must be one number or two, with decimal points, not \"{}\"", flag, text));
  }
  return (first + second) / 2;
}

table::GasModel parse_ab_initio(const std::string& text) {
  const std::string name = base::lowercase(text);
  const std::size_t dash = name.find('-');
  const auto model = dash == std::string::npos
                         ? table::ab_initio_model(name)
                         : table::ab_initio_model(name.substr(0, dash), name.substr(dash + 1));
  if (model) return *model;
  const std::vector<std::string> gases = table::ab_initio_gases();
  std::vector<std::string> known = gases;
  for (auto first = gases.begin(); first != gases.end(); ++first) {
    for (auto second = first + 1; second != gases.end(); ++second) {
      if (const auto pair = table::ab_initio_model(*first, *second)) known.push_back(pair->name);
    }
  }
  throw InputError(
      fmt::format("--ab-initio must be one of {}, not \"{}\"; give another with --potential",
                  fmt::join(known, ", "), text));
}

table::GasModel parse_law(const Arguments& arguments, base::Diagnostics& warnings) {
  if (arguments.alpha && !arguments.omega) throw InputError("--alpha goes with --omega");
  const int given = arguments.eta.has_value() + arguments.hard_sphere +
                    arguments.omega.has_value() + arguments.lennard_jones +
                    arguments.ab_initio.has_value() + arguments.potential.has_value();
  if (given != 1) {
    throw InputError(
        "give one gas model: --eta E, --hard-sphere, --omega W [--alpha A], --lennard-jones, "
        "--ab-initio GAS or --potential FILE");
  }
  if (arguments.lennard_jones) return table::GasModel::lennard_jones();
  if (arguments.ab_initio) return parse_ab_initio(*arguments.ab_initio);
  if (arguments.potential)
    return table::read_potential(parse_path("--potential", *arguments.potential), warnings);
  if (arguments.eta)
    return table::GasModel::inverse_power_law(parse<double>("--eta", *arguments.eta));
  if (!arguments.omega) return table::GasModel::hard_sphere();
  const bool pair = arguments.mass_ratio || arguments.masses;
  const double omega = parse_mean("--omega", *arguments.omega, pair);
  if (!arguments.alpha) return table::GasModel::vhs(omega);
  return table::GasModel::vss(omega, parse_mean("--alpha", *arguments.alpha, pair));
}

table::GasModel with_masses(const table::GasModel& law, const Arguments& arguments) {
  if (arguments.mass_ratio && arguments.masses)
    throw InputError("give --mass-ratio or --masses, not both");
  if (!arguments.mass_ratio && !arguments.masses) return law;
  const char* flag = arguments.masses ? "--masses" : "--mass-ratio";
  const std::string text = arguments.masses.value_or(arguments.mass_ratio.value_or(""));
  const auto [first, second] =
      arguments.masses ? parse_two(flag, text) : std::pair(parse<double>(flag, text), 1.0);
  if (!(first > 0 && second > 0 &&
        law.between(first, second).mass_ratio <= table::max_mass_ratio)) {
    throw InputError(fmt::format("{} must be positive, with a ratio of at most {:g}, not {}", flag,
                                 table::max_mass_ratio, text));
  }
  return law.between(first, second);
}

Route parse_route(const std::string& name) {
  if (name == "circular") return Route::circular;
  if (name == "cartesian") return Route::cartesian;
  throw InputError(fmt::format("--route must be circular or cartesian, not \"{}\"", name));
}

}  // namespace

TableRequest parse_request(const Arguments& arguments, base::Diagnostics& warnings) {
  TableRequest request{with_masses(parse_law(arguments, warnings), arguments),
                       parse<int>("--M0", arguments.degree.value_or("")),
                       parse_route(arguments.route)};
  if (arguments.temperatures) {
    const auto [low, high] = parse_two("--temperatures", *arguments.temperatures);
    request.temperatures = {low, high};
  }
  check_request(request);
  return request;
}

}  // namespace burnett::coefgen
