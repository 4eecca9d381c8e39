// The gases and pairs whose ab initio potential coefgen knows.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "table/gas_model.hpp"

namespace burnett::table {

// "helium", "argon" and so on, by rising mass.
std::vector<std::string> ab_initio_gases();

// Of the natural element, in kg.
std::optional<double> ab_initio_mass(std::string_view gas);

// Of one gas.
std::optional<GasModel> ab_initio_model(std::string_view gas);
// Of an unlike pair, in either order, with the ratio of their ab_initio_mass(). The two may be the
// same gas. For isotopes, call between() on the result.
std::optional<GasModel> ab_initio_model(std::string_view gas, std::string_view other_gas);

}  // namespace burnett::table
