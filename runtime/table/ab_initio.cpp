#include "table/ab_initio.hpp"

#include <algorithm>
#include <array>

namespace burnett::table {
namespace {

struct Element {
  std::string_view name;
  double atomic_weight;
};

constexpr double atomic_mass_unit = 1.66053906660e-27;  // kg
constexpr std::array<Element, 5> elements{{{"helium", 4.002602},
                                           {"neon", 20.1797},
                                           {"argon", 39.948},
                                           {"krypton", 83.798},
                                           {"xenon", 131.293}}};

}  // namespace

std::vector<std::string> ab_initio_gases() {
  std::vector<std::string> names;
  names.reserve(elements.size());
  for (const Element& element : elements) names.emplace_back(element.name);
  return names;
}

std::optional<double> ab_initio_mass(std::string_view gas) {
  const auto* element = std::ranges::find(elements, gas, &Element::name);
  if (element == elements.end()) return std::nullopt;
  return element->atomic_weight * atomic_mass_unit;
}

std::optional<GasModel> ab_initio_model(std::string_view gas) {
  if (!ab_initio_mass(gas)) return std::nullopt;
  return GasModel{.kind = GasModel::Kind::ab_initio, .name = std::string(gas)};
}

std::optional<GasModel> ab_initio_model(std::string_view gas, std::string_view other_gas) {
  const auto mass = ab_initio_mass(gas);
  const auto other_mass = ab_initio_mass(other_gas);
  if (!mass || !other_mass) return std::nullopt;
  if (*mass > *other_mass) std::swap(gas, other_gas);
  GasModel model{.kind = GasModel::Kind::ab_initio, .name = std::string(gas)};
  if (gas != other_gas) model.name.append("-").append(other_gas);
  return model.between(*mass, *other_mass);
}

}  // namespace burnett::table
