#include "collision/plain.hpp"

#include <algorithm>
#include <cmath>

#include "collision/burnett_coefficients.hpp"
#include "collision/gaunt.hpp"
#include "collision/operator.hpp"
#include "velocity/mixture_basis.hpp"

namespace burnett::collision {
namespace {

using Values = std::vector<double>;

// One species at the point.
struct PlainSpecies {
  physics::Maxwellian state;
  Values own, common;  // M and N at the nodes
  Values f, m, n, q;   // Burnett coefficients
  double like_rate = 0, unlike_rate = 0;
};

double plain_fit(const Fit& fit, const velocity::Modes& modes, const Values& d, const Values& q,
                 double nominal) {
  double prior = 0, top = 0, decay = 0;
  for (int a = 0; a < modes.size(); ++a) {
    prior += fit.prior * d[a] * d[a];
    if (!fit.is_top(modes[a].l + 2 * modes[a].n, modes.degree())) continue;
    top += d[a] * d[a];
    decay -= q[a] * d[a];
  }
  return std::clamp((prior * nominal + decay) / (prior + top), fit.least * nominal,
                    fit.most * nominal);
}

void add_plain_pair(const CollidingGas& gas, const Pair& pair, const velocity::Modes& modes,
                    Tail tail, std::vector<PlainSpecies>& species) {
  const PlainSpecies &a = species[pair.components[0]], &b = species[pair.components[1]];
  const double mass_a = gas.components[pair.components[0]].mass,
               mass_b = gas.components[pair.components[1]].mass;
  const double theta = (mass_b * a.state.theta + mass_a * b.state.theta) / (mass_a + mass_b);
  for (int side = 0; side < pair.sides(); ++side) {
    const Values whole = plain_contraction(pair.table, modes, a.f, b.f, side);
    const Values equilibrium = pair.is_like()
                                   ? plain_contraction(pair.table, modes, a.m, b.m)
                                   : plain_contraction(pair.table, modes, a.n, b.n, side);
    PlainSpecies& struck = species[pair.components[side]];
    for (int i = 0; i < modes.size(); ++i)
      struck.q[i] += pair.weights[side] * (whole[i] - equilibrium[i]);
    (pair.is_like() ? struck.like_rate : struck.unlike_rate) +=
        pair.weights[side] * tail_rate(pair.table, modes.degree(), tail, side) *
        (side == 0 ? b : a).state.rho * std::pow(theta, pair.frequency_exponent);
  }
}

}  // namespace

std::vector<double> plain_contraction(const table::CollisionTable& table,
                                      const velocity::Modes& modes, const std::vector<double>& d,
                                      const std::vector<double>& s, int side) {
  const Gaunt gaunt(modes.degree());
  std::vector<double> q(modes.size());
  for (int i = 0; i < modes.size(); ++i) {
    for (int j = 0; j < modes.size(); ++j) {
      for (int k = 0; k < modes.size(); ++k) {
        const velocity::Mode &a = modes[i], &b = modes[j], &c = modes[k];
        const double azimuthal = Gaunt::azimuthal({a.m, a.sine}, {b.m, b.sine}, {c.m, c.sine});
        const double entry = azimuthal == 0 ? 0 : table.entry(side, a.l, a.n, b.l, b.n, c.l, c.n);
        if (entry == 0) continue;
        const double polar =
            gaunt.polar(a.l, a.m, b.l, b.m, c.l, c.m) / gaunt.polar(a.l, 0, b.l, 0, c.l, 0);
        q[i] += entry * azimuthal * polar * d[j] * s[k];
      }
    }
  }
  return q;
}

std::vector<double> plain_collision(const velocity::Basis& basis, const CollidingGas& gas,
                                    const Settings& settings, const double* g) {
  const velocity::MixtureBasis mixture(basis.shape(), gas.components);
  const velocity::Modes modes(basis.shape().M0, basis.shape().symmetry);
  const table::CollisionTable& table = gas.pairs.front().table;
  const auto low = [&](const double* state) {
    Values f(modes.size());
    for_each_link(basis, modes, table, [&](int chain, int i, int mode, double weight) {
      f[mode] += weight * basis.coefficient(state, basis.chains()[chain], i);
    });
    return f;
  };

  const velocity::Bulk bulk = mixture.bulk(g);
  std::vector<PlainSpecies> species(mixture.size());
  for (int c = 0; c < mixture.size(); ++c) {
    PlainSpecies& one = species[c];
    one.state = velocity::equilibrium(velocity::invariants(basis, mixture.part(g, c)));
    const physics::Maxwellian common = bulk.of(gas.components[c], one.state.rho);
    const double lack = std::max(1 - one.state.rho / (scarce_share * bulk.number), 0.0);
    for (int k = 0; k < 3; ++k) one.state.u[k] = std::lerp(one.state.u[k], common.u[k], lack);
    one.state.theta = std::lerp(one.state.theta, common.theta, lack);
    one.own = velocity::maxwellian_state(basis, one.state);
    one.common = velocity::maxwellian_state(basis, common);
    one.f = low(mixture.part(g, c));
    one.m = low(one.own.data());
    one.n = low(one.common.data());
    one.q.resize(modes.size());
  }
  for (const Pair& pair : gas.pairs) add_plain_pair(gas, pair, modes, settings.tail, species);

  Values rate(mixture.stride());
  for (int c = 0; c < mixture.size(); ++c) {
    const PlainSpecies& one = species[c];
    double nu = one.like_rate + one.unlike_rate;
    const double share = one.unlike_rate / nu;
    Values d = one.f;
    for (int a = 0; a < modes.size(); ++a) d[a] -= std::lerp(one.m[a], one.n[a], share);
    if (settings.tail == Tail::fitted) nu = plain_fit(settings.fit, modes, d, one.q, nu);

    double* out = mixture.part(rate.data(), c);
    for (int j = 0; j < basis.unknowns(); ++j)
      out[j] = nu * (std::lerp(one.own[j], one.common[j], share) - mixture.part(g, c)[j]);
    for_each_link(basis, modes, table, [&](int chain, int i, int mode, double weight) {
      basis.add(out, basis.chains()[chain], i, weight * (one.q[mode] + nu * d[mode]));
    });
  }
  return rate;
}

}  // namespace burnett::collision
