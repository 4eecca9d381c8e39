// The transport coefficients of the gas of a case, as `burnett transport` prints them.
#pragma once

#include <string>
#include <vector>

#include "io/case.hpp"
#include "io/result_files.hpp"
#include "run/table_source.hpp"

namespace burnett::run {

struct TransportTable {
  // T, viscosity and conductivity; for two species, also diffusion and thermal_diffusion_factor.
  io::Columns columns;
  base::Diagnostics warnings;
};

// At these temperatures in K, or at the initial state's if there are none. Of the case it reads
// only `gas`, `collision` and `initial`. Throws InputError.
TransportTable transport(const io::CaseText& text, const std::vector<std::string>& overrides,
                         std::vector<double> temperatures, const TableSource& source);

}  // namespace burnett::run
