// The transport coefficients of a gas, from its linearised collision operator. SI units.
#pragma once

#include <optional>

#include "physics/gas_properties.hpp"

namespace burnett::physics {

struct Transport {
  double viscosity;
  double conductivity;  // where no species diffuses

  // Of two species, with mole fractions x_0 and x_1.
  struct Binary {
    // At uniform T and p, u_0 - u_1 = -diffusion grad(x_0) / (x_0 x_1).
    double diffusion;
    // At rest, grad ln(x_1 / x_0) = -thermal_diffusion_factor grad ln T.
    double thermal_diffusion_factor;
  };
  std::optional<Binary> binary{};
};

// In the gas's own composition, in which species may be absent. The operator is cut to the degree
// M0, from 3 to that of the tables. A potential's table must cover the temperature.
Transport transport(const GasProperties& gas, const GasTables& tables, double temperature,
                    double pressure, int M0);

// The viscosity alone, cheaply and at any temperature. A single gas has it in its table.
double true_viscosity(const GasProperties& gas, const GasTables& tables, double temperature);

}  // namespace burnett::physics
