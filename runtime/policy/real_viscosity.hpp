// The viscosities of the real noble gases, against which their VSS fits are judged.
#pragma once

#include <optional>
#include <string_view>

namespace burnett::policy {

// In Pa s, at a temperature in K; none for a name that is not one of theirs.
std::optional<double> real_viscosity(std::string_view gas, double temperature);

}  // namespace burnett::policy
