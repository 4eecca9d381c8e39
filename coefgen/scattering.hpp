// The collision kernel |g|^s b(chi), reduced to the numbers through which it enters the tensor.
#pragma once

#include <vector>

#include "table/gas_model.hpp"

namespace burnett::coefgen {

struct Scattering {
  double omega;  // s = 2 (1 - omega)
  // The integrals of b (P_k(cos chi) - 1) for k = 0, ..., 2 max_table_degree, up to a common
  // factor. For the inverse power law they are the I_k of Hu and Cai's Appendix B; for the other
  // models b has unit integral.
  std::vector<double> integrals;

  // A_2(eta) of the inverse power law.
  double a2() const;
};

// The model's parameters must be in range.
Scattering scattering_of(const table::GasModel& model);

}  // namespace burnett::coefgen
