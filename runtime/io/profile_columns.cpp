#include "io/profile_columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace burnett::io {

std::string_view name_of(std::string_view heading) {
  return trimmed(heading.substr(0, heading.find_first_of("([")));
}

// Compares letters and digits only, so that kg/m^3, kg m-3 and kg/m³ are alike.
void check_unit(std::string_view heading, std::string_view unit, const Range& range) {
  const auto essence = [](std::string_view text) {
    std::string result;
    for (const char letter : lowercase(text)) {
      if ((letter >= 'a' && letter <= 'z') || (letter >= '2' && letter <= '9')) result += letter;
      if (letter == '\xB3') result += '3';
      if (letter == '\xB5' || letter == '\xBC') result += 'u';  // micro, in either spelling
    }
    return result;
  };
  if (!unit.empty() && essence(unit) != essence(range.unit)) {
    throw InputError(fmt::format("the column \"{}\" must be in {}", excerpt(heading), range.unit));
  }
}

SpeciesColumns::SpeciesColumns(const CsvFields& headings, const physics::Mixture& gas,
                               std::vector<double> fractions)
    : gas_(gas), uniform_(std::move(fractions)) {
  for (int a = 0; a < std::ssize(gas.ids()); ++a) find(headings, a);
  if (!found_.empty() && !uniform_.empty()) {
    throw InputError(fmt::format("the column {} contradicts initial.fractions; give only one",
                                 found_.front().name));
  }
  if (!found_.empty() || !uniform_.empty()) return;
  if (gas.size() > 1) {
    throw InputError(fmt::format(
        "a mixture needs the density of each species, in columns such as rho_{}; or give "
        "initial.fractions",
        excerpt(gas.ids().front())));
  }
  uniform_.assign(gas.ids().size(), 1);
}

// A run's own profile may dip just below zero where a species is all but absent.
std::vector<double> SpeciesColumns::fractions(const CsvFields& fields, double density,
                                              CsvNumbers& numbers) const {
  if (found_.empty()) return uniform_;
  const Range range{-limits::fractions_slack * density, limits::density.high, limits::density.unit};
  std::vector<double> shares(gas_.size());
  double mass = 0, number = 0;
  for (const Found& column : found_) {
    const double part = numbers.read(fields[column.place], column.name, range);
    mass += part;
    number += shares[column.species] = std::max(part, 0.0) / gas_.species(column.species).mass;
  }
  // Each of the numbers may be rounded to three digits.
  if (std::abs(mass / density - 1) > 0.01) {
    throw InputError(fmt::format(
        "the densities of the species add up to {:.6g} kg/m^3, but rho is {:.6g}; each species "
        "that is there needs its column rho_ID",
        mass, density));
  }
  for (double& share : shares) share /= number;
  return shares;
}

// An id may itself end in brackets, as "O(3P)" does.
void SpeciesColumns::find(const CsvFields& headings, int species) {
  const std::string name = "rho_" + plain_signs(gas_.ids()[species]);
  for (std::size_t place = 0; place < headings.size(); ++place) {
    const std::string_view heading = headings[place];
    const std::string_view unit = trimmed(heading.substr(std::min(name.size(), heading.size())));
    if (!same_name(heading.substr(0, name.size()), name) || !name_of(unit).empty()) continue;
    const auto is_of = [&](const std::string& id) {
      return name.size() < id.size() + 4 && same_name(heading.substr(4, id.size()), id);
    };
    if (std::ranges::any_of(gas_.ids(), is_of)) continue;
    if (!found_.empty() && found_.back().species == species)
      throw InputError(fmt::format("two columns are named {}", excerpt(name)));
    check_unit(heading, unit, limits::density);
    found_.push_back({species, place, excerpt(name)});
  }
}

}  // namespace burnett::io
