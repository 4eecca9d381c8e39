#include "table/potential.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "burnett/error.hpp"
#include "table/encoding.hpp"

namespace burnett::table {

TabulatedPotential::TabulatedPotential(std::vector<PotentialRow> rows, std::filesystem::path file)
    : rows_(std::move(rows)), file_(std::move(file)) {
  std::ranges::sort(rows_, {}, &PotentialRow::r);
  hash_ = hexadecimal(
      hash_of({reinterpret_cast<const char*>(rows_.data()), rows_.size() * sizeof(PotentialRow)}));
}

std::string TabulatedPotential::csv() const {
  std::string text = "r,V\n";
  for (const PotentialRow& row : rows_) text += fmt::format("{:.16e},{:.16e}\n", row.r, row.V);
  return text;
}

base::Diagnostics TabulatedPotential::doubts() const {
  return {};
}

double TabulatedPotential::highest_temperature() const {
  return rows_.front().V / 3;
}

GasModel GasModel::tabulated(TabulatedPotential rows) {
  auto shared = std::make_shared<const TabulatedPotential>(std::move(rows));
  return {.kind = Kind::potential, .name = shared->hash(), .potential = shared};
}

GasModel read_potential(const std::filesystem::path& file, base::Diagnostics& /*warnings*/) {
  throw InputError(fmt::format("{}: this release cannot read a potential", file.string()));
}

PotentialWell well_of(const GasModel& model) {
  if (model.kind == GasModel::Kind::lennard_jones) return {1, 1};
  if (model.name == "helium") return {10.996, 2.641e-10};
  if (model.name == "argon") return {143.123, 3.357e-10};
  throw InputError(fmt::format("this release does not know the well of {}", describe(model)));
}

// The error is of second order in de Boer's parameter, and in helium falls as T^-1.8.
double quantum_temperature(const PotentialWell& well, double reduced_mass) {
  constexpr double planck = 6.62607015e-34, boltzmann = 1.380649e-23;
  const double de_boer =
      planck / (well.size * std::sqrt(2 * reduced_mass * boltzmann * well.depth));
  return 10 * well.depth * std::pow(de_boer / 2.5, 2 / 1.8);
}

}  // namespace burnett::table
