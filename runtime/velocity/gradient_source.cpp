// In local functions, xi_y (|xi|^2 - 5) / 2 = h_2 t_01 / sqrt2 + sqrt2 t_11.
#include "velocity/gradient_source.hpp"

#include <cmath>
#include <numbers>

#include "velocity/local_functions.hpp"

namespace burnett::velocity {

void add_gradient_source(const Basis& basis, const physics::Maxwellian& state,
                         const Gradients& gradients, double* rate) {
  using std::numbers::sqrt2;
  constexpr int degree = 3;
  std::vector<double> amounts;
  for (const ChainFunction& function : chain_functions(basis, degree)) {
    const Chain& chain = basis.chains()[function.chain];
    const double along = chain.m == 1 ? gradients.direction[chain.sine ? 2 : 1] : 0;
    const double gradient = chain.p == 1      ? gradients.temperature * sqrt2
                            : function.i == 2 ? gradients.temperature / sqrt2
                            : function.i == 0 ? gradients.pressure
                                              : 0;
    amounts.push_back(-state.rho * std::sqrt(state.theta) * along * gradient);
  }
  LocalFunctions(basis, degree, state).add(amounts.data(), rate);
}

}  // namespace burnett::velocity
