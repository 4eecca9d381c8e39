// What a wall does to the gas, in a slab or in the plane.
#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "io/case_sections.hpp"
#include "io/text.hpp"

namespace burnett::io {
namespace {

using physics::Scattering;

Scattering read_scattering(const CaseNode& node) {
  if (!node.is_object()) return Scattering::maxwell(node.number(limits::accommodation));
  node.allow({"normal", "tangential"});
  return {Scattering::Law::cercignani_lampis, node.number_at("normal", limits::accommodation),
          node.number_at("tangential", limits::tangential_accommodation)};
}

std::vector<Scattering> read_accommodation(const CaseNode& node, const physics::Mixture& gas) {
  if (gas.ids().empty() || !node.is_object() || node.find("normal") || node.find("tangential"))
    return {read_scattering(node)};
  node.allow({gas.ids().begin(), gas.ids().end()});
  std::vector<Scattering> laws;
  for (const std::string& id : gas.ids()) {
    const auto own = node.find(id);
    laws.push_back(own ? read_scattering(*own) : Scattering{});
  }
  return laws;
}

// Neither 0 nor 1 is a safe guess for a species that is left out.
std::vector<double> read_coefficients(const CaseNode& node, const physics::Mixture& gas) {
  if (gas.ids().empty() || !node.is_object()) return {node.number(limits::accommodation)};
  node.allow({gas.ids().begin(), gas.ids().end()});
  std::vector<double> shares;
  for (const std::string& id : gas.ids()) {
    shares.push_back(node.at(id, "the share that condenses, which is 0 for a gas that does not")
                         .number(limits::accommodation));
  }
  return shares;
}

// The pressure is that of the species which condense. Empty if the initial gas cannot tell their
// shares.
std::vector<double> condensing_part(std::vector<double> fractions,
                                    const std::vector<double>& coefficients) {
  const auto condensing = std::ranges::count_if(coefficients, [](double c) { return c > 0; });
  if (fractions.empty() || condensing == 0 || condensing == std::ssize(coefficients))
    return fractions;
  for (std::size_t a = 0; a < fractions.size(); ++a) {
    fractions[a] = coefficients[a] == 0 ? 0 : condensing == 1 ? 1 : fractions[a];
  }
  const double sum = std::accumulate(fractions.begin(), fractions.end(), 0.0);
  if (sum == 0) return {};
  for (double& fraction : fractions) fraction /= sum;
  return fractions;
}

physics::Vapour read_vapour(const CaseNode& node, const physics::Mixture& gas,
                            const std::vector<double>& initial_fractions) {
  node.allow({"pressure", "coefficient", "fractions"});
  physics::Vapour vapour;
  const CaseNode pressure = node.at("pressure", "the saturation pressure in Pa");
  if (!pressure.is_zero()) vapour.pressure = pressure.number(limits::pressure);
  if (const auto given = node.find("coefficient"))
    vapour.coefficients = read_coefficients(*given, gas);
  vapour.fractions =
      read_fractions(node, gas, condensing_part(initial_fractions, vapour.coefficients));
  return vapour;
}

bool says_adiabatic(const CaseNode& wall) {
  const auto temperature = wall.find("temperature");
  if (!temperature || !temperature->is_word()) return false;
  constexpr std::array<std::string_view, 1> word = {"adiabatic"};
  return temperature->choice(word, "; or a number in K") == 0;
}

}  // namespace

Names with_surface_keys(Names others) {
  others.insert(others.end(), {"accommodation", "vapour"});
  return others;
}

physics::Surface read_surface(const CaseNode& wall, const physics::Mixture& gas,
                              const std::vector<double>& initial_fractions) {
  physics::Surface surface;
  if (const auto given = wall.find("accommodation"))
    surface.scattering = read_accommodation(*given, gas);
  if (const auto given = wall.find("vapour"))
    surface.vapour = read_vapour(*given, gas, initial_fractions);
  if (!says_adiabatic(wall)) return surface;
  if (surface.vapour) {
    wall.at("temperature", "")
        .fail(
            "a wall with a vapour cannot be adiabatic, as Burnett knows no latent heat; give "
            "its temperature in K");
  }
  surface.adiabatic = surface.accommodation() > 0;  // a mirror has no temperature to find
  return surface;
}

bool has_temperature(const CaseNode& wall, const physics::Surface& surface) {
  return !says_adiabatic(wall) &&
         (surface.accommodation() > 0 || surface.vapour || wall.find("temperature"));
}

}  // namespace burnett::io
