// How one species departs from a Maxwellian, for one tile of points, and the way back from its
// collisions to the nodes.
#if defined(BURNETT_COLLISION_DEPARTURE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef BURNETT_COLLISION_DEPARTURE_INL
#undef BURNETT_COLLISION_DEPARTURE_INL
#else
#define BURNETT_COLLISION_DEPARTURE_INL
#endif

#include <numbers>

#include "collision/folded-inl.hpp"
#include "collision/transpose-inl.hpp"
#include "velocity/maxwellian.hpp"

HWY_BEFORE_NAMESPACE();
namespace burnett::collision::HWY_NAMESPACE {

// The integrals of f times 1, c and |c|^2 - 3.
template <int V>
struct RawMoments {
  Pack<V> mass, momentum[3], energy;
};

template <int V>
struct TileMaxwellian {
  Pack<V> rho, u[3], tau;

  Pack<V> theta() const { return 1 - tau; }

  // Held within the operator's bounds. `number` is the density of molecules in a mixture.
  void fit(const RawMoments<V>& moments, const Pack<V>* number = nullptr) {
    rho = max(moments.mass, least_density);
    const Pack<V> volume = 1 / rho;
    for (int k = 0; k < 3; ++k)
      u[k] = clamp(moments.momentum[k] * volume, -fastest_velocity, fastest_velocity);
    tau = (u[0] * u[0] + (u[1] * u[1] + u[2] * u[2]) - moments.energy * volume) * (1.0 / 3);
    if (number != nullptr) tau = tau * rho / max(*number, least_density);
    tau = clamp(tau, 1 - hottest_theta, 1 - velocity::least_theta);
  }
};

// A view of CollisionPlan::departure_rows of a workspace.
template <int V>
class Departure {
  using Real = Pack<V>;

 public:
  Departure(const CollisionPlan& plan, Real* rows)
      : plan_(plan),
        basis_(*plan.basis),
        chains_(static_cast<int>(plan.low.size())),
        modes_(plan.modes().size()),
        gas_(*reinterpret_cast<TileMaxwellian<V>*>(rows)),
        nodes_(rows + CollisionPlan::maxwellian_rows),
        profiles_(nodes_ + basis_.stride()),
        e_{profiles_ + plan.profile_rows,
           profiles_ + plan.profile_rows + plan.transforms[0].degrees[0]},
        t_(e_[1] + plan.transforms[0].degrees[1]),
        low_(t_ + chains_),
        d_(low_ + modes_),
        s_(d_ + modes_),
        q_(s_ + modes_) {
    static_assert(sizeof(TileMaxwellian<V>) == CollisionPlan::maxwellian_rows * sizeof(Real));
  }

  // From states that lie `stride` apart.
  RawMoments<V> load(int points, const double* g, std::ptrdiff_t stride) {
    load_tile(points, basis_.stride(), g, stride, nodes_);
    Real lowest[3];
    lowest_coefficients<3>(basis_.node_sets()[0], nodes_, lowest);
    return {
        lowest[0],
        {lowest[1], mean_of_chain(plan_.moment_chains[1]), mean_of_chain(plan_.moment_chains[2])},
        std::numbers::sqrt2 * lowest[2] + 2 * mean_of_chain(plan_.moment_chains[0])};
  }

  // The Maxwellian M to subtract.
  TileMaxwellian<V>& maxwellian() const { return gas_; }
  // From what `loaded` has loaded. That may be this one, whose values are then gone.
  void subtract(const Departure& loaded) {
    transverse_factors(gas_.tau, -0.5 * (gas_.u[1] * gas_.u[1] + gas_.u[2] * gas_.u[2]));
    if (basis_.shape().kind == velocity::BasisKind::burnett) {
      projected_profiles(gas_.tau);
    } else {
      pointwise_profile(gas_.tau);
    }
    split_off_maxwellian(loaded.nodes_);
  }
  // The Burnett coefficients of f - M and f + M, and room for those of the collisions.
  const Real* d() const { return d_; }
  const Real* s() const { return s_; }
  Real* q() const { return q_; }

  // Moves M by `share` of the way towards the other's, for the tail.
  void blend(const Departure& other, const Real& share) {
    const auto mix = [&](int count, const Real* theirs, Real* own) HWY_ATTR {
      for (int i = 0; i < count; ++i) own[i] = mul_add(share, theirs[i] - own[i], own[i]);
    };
    mix(basis_.unknowns(), other.nodes_, nodes_);
    mix(modes_, other.low_, low_);
    mix(modes_, other.d_, d_);
  }

  // Writes the rate of change that q() and the tail give, and returns the tail's rate.
  Real store(int points, const Real& nominal_rate, double* rate, std::ptrdiff_t stride) {
    const Real nu = fitted_rate(nominal_rate);
    lift(nu);
    store_tile(points, basis_.stride(), nodes_, stride, rate);
    return nu;
  }

 private:
  const velocity::Chain& chain(int k) const { return basis_.chains()[k]; }
  const FoldedTransform& transform(int k) const { return plan_.transforms[chain(k).node_set]; }

  Real mean_of_chain(int k) const {
    Real mean = 0;
    if (k >= 0) lowest_coefficients<1>(basis_.nodes(chain(k)), nodes_ + chain(k).first, &mean);
    return mean;
  }

  void transverse_factors(const Real& tau, const Real& q) {
    const double *root = plan_.root.data(), *inverse_root = plan_.inverse_root.data();
    Real cosine = gas_.rho, sine = 0;
    for (int k = 0; k < chains_; ++k) {
      const int m = chain(k).m, n = chain(k).p - 1;
      if (n >= 0) {
        Real sum = mul_add(2 * n + m + 1, tau, q) * t_[k - 1];
        if (n > 0) sum = mul_add(root[n] * root[n + m] * tau * tau, t_[k - 2], sum);
        t_[k] = -inverse_root[n + 1] * inverse_root[n + m + 1] * sum;
        continue;
      }
      if (m > 0 && !chain(k).sine) {
        const double scale = m == 1 ? 1 : inverse_root[2 * m];
        const Real next = scale * (cosine * gas_.u[1] - sine * gas_.u[2]);
        sine = scale * (cosine * gas_.u[2] + sine * gas_.u[1]);
        cosine = next;
      }
      t_[k] = chain(k).sine ? sine : cosine;
    }
  }

  void projected_profiles(const Real& tau) {
    const double *root = plan_.root.data(), *inverse_root = plan_.inverse_root.data();
    const Real u = gas_.u[0];
    Real before = 0, value = 1;
    for (int i = 0, rows = basis_.node_sets()[0].rows; i < rows; ++i) {
      e_[i % 2][i / 2] = value;
      const Real next =
          mul_add(inverse_root[i + 1] * u, value, -root[i] * inverse_root[i + 1] * tau * before);
      before = value;
      value = next;
    }
    for (const FoldedTransform& set : plan_.transforms) {
      for (int parity = 0; parity < 2; ++parity) {
        synthesise<Into::assign>(set, parity, set.degrees[parity], e_[parity],
                                 profiles_ + set.first_profile);
      }
    }
  }

  void pointwise_profile(const Real& tau) {
    const velocity::NodeSet& nodes = basis_.node_sets()[0];
    const FoldedTransform& set = plan_.transforms[0];
    const Real coldness = 1 / gas_.theta();
    const Real half_height = 0.5 * sqrt(coldness), curvature = -0.5 * coldness, u = gas_.u[0];
    for (int j = 0, pairs = nodes.pairs(); j < pairs; ++j) {  // no node is at 0
      const double c = nodes.c[j];
      const Real ahead = c - u, behind = c + u, weight = nodes.root_weight[j] * half_height;
      const Real a = exp(mul_add(curvature * ahead, ahead, c * c / 2)),
                 b = exp(mul_add(curvature * behind, behind, c * c / 2));
      profiles_[j] = weight * (a + b);
      profiles_[pairs + j] = weight * (a - b);
    }
    for (int parity = 0; parity < 2; ++parity) {
      analyse(set, parity, set.degrees[parity], profiles_, e_[parity]);
    }

    const Real e_2 = (gas_.u[0] * gas_.u[0] - tau) * plan_.inverse_root[2];
    const Real missing_even[2] = {1 - e_[0][0], e_2 - e_[0][1]}, missing_odd = gas_.u[0] - e_[1][0];
    synthesise<Into::add>(set, 0, 2, missing_even, profiles_);
    synthesise<Into::add>(set, 1, 1, &missing_odd, profiles_);
    e_[0][0] = 1;
    e_[0][1] = e_2;
    e_[1][0] = gas_.u[0];
  }

  // Leaves g - M folded in nodes_, its low chain coefficients in low_, and f - M and f + M in d_
  // and s_. Taking low_ from the difference makes the round-off in the invariants proportional to
  // it.
  void split_off_maxwellian(const Real* g) {
    for (int k = 0; k < chains_; ++k) {
      const FoldedTransform& set = transform(k);
      Real* values = nodes_ + chain(k).first;
      fold_and_add(set, g + chain(k).first, -1 * t_[k], profiles_ + set.first_profile, values);
      for (int parity = 0; parity < 2; ++parity) {
        const int first = plan_.low[k].first[parity], count = plan_.low[k].count[parity];
        Real *low = low_ + first, *sum = q_ + first;
        analyse(set, parity, count, values, low);
        const Real twice_t = 2 * t_[k], *e = e_[parity];
        for (int i = 0; i < count; ++i) sum[i] = mul_add(twice_t, e[i], low[i]);
      }
    }
    multiply<V, 2>(plan_.to_burnett, {low_, q_}, {d_, s_});
  }

  // See Fit. The least prior keeps an exact equilibrium from giving 0 / 0.
  Real fitted_rate(const Real& nominal) const {
    if (plan_.top_modes.empty()) return nominal;
    Real whole = 0, top = 0, decay = 0;
    for (int a = 0; a < modes_; ++a) whole = mul_add(d_[a], d_[a], whole);
    for (const int a : plan_.top_modes) {
      top = mul_add(d_[a], d_[a], top);
      decay = mul_add(q_[a], d_[a], decay);
    }
    const Real prior = max(plan_.fit.prior * whole, 1e-200);
    return clamp((prior * nominal - decay) / (prior + top), plan_.fit.least * nominal,
                 plan_.fit.most * nominal);
  }

  // nodes_ = lift(q_ + nu low_) - nu nodes_, unfolded. The profiles are no longer needed.
  void lift(const Real nu) {
    multiply<V, 1>(plan_.to_chains, {q_}, {d_});
    Real *const sum = d_, *const lifted = profiles_;
    const Real* low = low_;
    for (int a = 0, modes = modes_; a < modes; ++a) sum[a] = mul_add(nu, low[a], sum[a]);
    for (int k = 0; k < chains_; ++k) {
      const FoldedTransform& set = transform(k);
      for (int parity = 0; parity < 2; ++parity) {
        synthesise<Into::assign>(set, parity, plan_.low[k].count[parity],
                                 sum + plan_.low[k].first[parity], lifted);
      }
      add_and_unfold(set, -1 * nu, lifted, nodes_ + chain(k).first);
    }
  }

  const CollisionPlan& plan_;
  const velocity::Basis& basis_;
  int chains_, modes_;
  TileMaxwellian<V>& gas_;
  Real *nodes_, *profiles_, *e_[2], *t_, *low_, *d_, *s_, *q_;
};

}  // namespace burnett::collision::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
