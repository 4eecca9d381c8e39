// The gases of data/gases.json.
#pragma once

#include <span>
#include <string_view>

namespace burnett::io {

// VSS constants, in SI units.
struct NamedGas {
  std::string_view name;
  double omega, alpha, mass, diameter, reference_temperature;
};

std::span<const NamedGas> named_gases();

}  // namespace burnett::io
