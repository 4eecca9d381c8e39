// Whether the model of a gas, and its tables, hold at the temperatures of a flow.
#pragma once

#include <span>
#include <string_view>

#include "base/diagnostics.hpp"
#include "physics/gas_properties.hpp"

namespace burnett::policy {

// For a flow between these temperatures, in K. It opens no other table.
void warn_of_gas(const physics::GasProperties& gas, const physics::GasTables& tables,
                 double coldest, double hottest, base::Diagnostics& warnings);
// The same between the coldest and the hottest of these; a state of no temperature does not count.
void warn_of_gas(const physics::GasProperties& gas, const physics::GasTables& tables,
                 std::span<const physics::GasState> states, base::Diagnostics& warnings);

// Throws InputError, starting with `key`, if the table of a potential lacks this temperature.
void check_tables_cover(const physics::GasProperties& gas, const physics::GasTables& tables,
                        double temperature, std::string_view key);

}  // namespace burnett::policy
