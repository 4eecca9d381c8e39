#include "collision/plain.hpp"

#include <algorithm>
#include <cmath>

#include "collision/burnett_coefficients.hpp"
#include "collision/gaunt.hpp"
#include "collision/operator.hpp"
#include "velocity/moments.hpp"

namespace burnett::collision {

std::vector<double> plain_contraction(const table::CollisionTable& table,
                                      const velocity::Modes& modes, const std::vector<double>& d,
                                      const std::vector<double>& s) {
  const Gaunt gaunt(modes.degree());
  std::vector<double> q(modes.size());
  for (int i = 0; i < modes.size(); ++i) {
    for (int j = 0; j < modes.size(); ++j) {
      for (int k = 0; k < modes.size(); ++k) {
        const velocity::Mode &a = modes[i], &b = modes[j], &c = modes[k];
        const double azimuthal = Gaunt::azimuthal({a.m, a.sine}, {b.m, b.sine}, {c.m, c.sine});
        const double entry = azimuthal == 0 ? 0 : table.entry(a.l, a.n, b.l, b.n, c.l, c.n);
        if (entry == 0) continue;
        const double polar =
            gaunt.polar(a.l, a.m, b.l, b.m, c.l, c.m) / gaunt.polar(a.l, 0, b.l, 0, c.l, 0);
        q[i] += entry * azimuthal * polar * d[j] * s[k];
      }
    }
  }
  return q;
}

std::vector<double> plain_collision(const velocity::Basis& basis,
                                    const table::CollisionTable& table, const Settings& settings,
                                    const double* g) {
  const velocity::Modes modes(basis.shape().M0, basis.shape().symmetry);
  const auto low = [&](const double* state) {
    std::vector<double> f(modes.size());
    for_each_link(basis, modes, table, [&](int chain, int i, int mode, double weight) {
      f[mode] += weight * basis.coefficient(state, basis.chains()[chain], i);
    });
    return f;
  };

  const physics::Maxwellian local = velocity::equilibrium(velocity::invariants(basis, g));
  double nu = tail_rate(table, modes.degree(), settings.tail) * local.rho *
              std::pow(local.theta, 1 - table.model().omega);
  const std::vector<double> maxwellian = velocity::maxwellian_state(basis, local);
  const std::vector<double> f = low(g), m = low(maxwellian.data());

  std::vector<double> d(modes.size()), s(modes.size());
  for (int a = 0; a < modes.size(); ++a) {
    d[a] = f[a] - m[a];
    s[a] = f[a] + m[a];
  }
  const std::vector<double> q = plain_contraction(table, modes, d, s);

  if (settings.tail == Tail::fitted) {
    double prior = 0, top = 0, decay = 0;
    for (int a = 0; a < modes.size(); ++a) {
      prior += settings.fit.prior * d[a] * d[a];
      if (!settings.fit.is_top(modes[a].l + 2 * modes[a].n, modes.degree())) continue;
      top += d[a] * d[a];
      decay -= q[a] * d[a];
    }
    nu = std::clamp((prior * nu + decay) / (prior + top), settings.fit.least * nu,
                    settings.fit.most * nu);
  }

  std::vector<double> rate(basis.stride());
  for (int j = 0; j < basis.unknowns(); ++j) rate[j] = nu * (maxwellian[j] - g[j]);
  for_each_link(basis, modes, table, [&](int chain, int i, int mode, double weight) {
    basis.add(rate.data(), basis.chains()[chain], i, weight * (q[mode] + nu * d[mode]));
  });
  return rate;
}

}  // namespace burnett::collision
