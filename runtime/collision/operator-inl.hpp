// The kernels of the hybrid operator, for one tile of points. plain.cpp is their plain twin.
#if defined(BURNETT_COLLISION_OPERATOR_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef BURNETT_COLLISION_OPERATOR_INL
#undef BURNETT_COLLISION_OPERATOR_INL
#else
#define BURNETT_COLLISION_OPERATOR_INL
#endif

#include "collision/contraction-inl.hpp"
#include "collision/departure-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace burnett::collision::HWY_NAMESPACE {

template <int V>
double largest_lane(const Pack<V>& pack) {
  double largest = 0;
  for (const Vector& part : pack.part)
    largest = std::max(largest, hn::GetLane(hn::MaxOfLanes(Tag(), part)));
  return largest;
}

// Returns the stiffness.
template <int V>
double collide_single_gas(const CollisionPlan& plan, int points, const double* g, double* rate,
                          Pack<V>* workspace) {
  const PairPlan& pair = plan.pairs.front();
  Departure<V> gas(plan, workspace);
  TileMaxwellian<V>& local = gas.maxwellian();
  local.fit(gas.load(points, g, plan.stride()));
  gas.subtract(gas);
  contract<V>(pair.contraction, {gas.d(), gas.s(), gas.d(), gas.s()}, gas.q(), nullptr,
              workspace + plan.departure_rows);
  const double weight = pair.weights[0];  // 1, unless the units are those of a mixture
  for (int a = 0; weight != 1 && a < plan.modes().size(); ++a) gas.q()[a] = weight * gas.q()[a];

  const Pack<V> power = exp(pair.frequency_exponent * log(local.theta()));
  const Pack<V> nu =
      gas.store(points, weight * pair.tail_rates[0] * local.rho * power, rate, plan.stride());
  return largest_lane(max(local.rho * max(power, 1) * (weight * pair.fastest_rate(0)), nu));
}

// Each species departs from its own Maxwellian, for collisions with its like, and from the one with
// the mixture's velocity and temperature, for all others.
template <int V>
class MixtureTile {
  using Real = Pack<V>;

 public:
  MixtureTile(const CollisionPlan& plan, Real* workspace)
      : plan_(plan),
        species_(static_cast<int>(plan.components.size())),
        modes_(plan.modes().size()),
        departures_(workspace),
        rates_(reinterpret_cast<Rates*>(departures_ + 2 * species_ * plan.departure_rows)),
        scratch_(reinterpret_cast<Real*>(rates_ + species_)) {
    static_assert(sizeof(Rates) == CollisionPlan::rate_rows * sizeof(Real));
  }

  // Returns the stiffness.
  double apply(int points, const double* g, double* rate) {
    split_off_maxwellians(points, g);
    for (const PairPlan& pair : plan_.pairs) collide(pair);
    Real fastest = 0;
    for (int c = 0; c < species_; ++c) {
      const Real nominal = rates_[c].like + rates_[c].unlike;
      own(c).blend(common(c), rates_[c].unlike / nominal);
      const Real nu =
          own(c).store(points, nominal, rate + c * plan_.basis->stride(), plan_.stride());
      fastest = max(fastest, max(rates_[c].fastest, nu));
    }
    return largest_lane(fastest);
  }

 private:
  // Of one species: the tail's nominal rates, and the stiffness.
  struct Rates {
    Real like, unlike, fastest;
  };

  Departure<V> own(int c) const { return {plan_, departures_ + 2 * c * plan_.departure_rows}; }
  Departure<V> common(int c) const {
    return {plan_, departures_ + (2 * c + 1) * plan_.departure_rows};
  }

  // The common Maxwellians take each density as it is, even below zero, so that where a species
  // runs out its collisions are linear in it.
  void split_off_maxwellians(int points, const double* g) {
    RawMoments<V> whole{0, {0, 0, 0}, 0};
    Real number = 0;
    for (int c = 0; c < species_; ++c) {
      const physics::Component& units = plan_.components[c];
      const RawMoments<V> part = own(c).load(points, g + c * plan_.basis->stride(), plan_.stride());
      own(c).maxwellian().fit(part);
      common(c).maxwellian().rho = part.mass;
      number = mul_add(units.number, part.mass, number);
      whole.mass = mul_add(units.density(), part.mass, whole.mass);
      for (int k = 0; k < 3; ++k)
        whole.momentum[k] =
            mul_add(units.density() * units.speed(), part.momentum[k], whole.momentum[k]);
      whole.energy = mul_add(units.number, part.energy, whole.energy);
    }
    TileMaxwellian<V> mixed;
    mixed.fit(whole, &number);
    for (int c = 0; c < species_; ++c) {
      TileMaxwellian<V>& gas = common(c).maxwellian();
      const double widths = 1 / plan_.components[c].speed();
      for (int k = 0; k < 3; ++k)
        gas.u[k] = clamp(widths * mixed.u[k], -fastest_velocity, fastest_velocity);
      gas.tau = mixed.tau;
      top_up(own(c).maxwellian(), gas, number);
      common(c).subtract(own(c));
      own(c).subtract(own(c));
      clear(modes_, own(c).q());
      rates_[c].like = rates_[c].unlike = rates_[c].fastest = 0;
    }
  }

  // See scarce_share.
  static void top_up(TileMaxwellian<V>& own, const TileMaxwellian<V>& common, const Real& number) {
    const Real share = max(1 - own.rho / (scarce_share * max(number, least_density)), 0);
    for (int k = 0; k < 3; ++k) own.u[k] = mul_add(share, common.u[k] - own.u[k], own.u[k]);
    own.tau = mul_add(share, common.tau - own.tau, own.tau);
  }

  void collide(const PairPlan& pair) {
    const auto [first, second] = pair.components;
    const bool like = first == second;
    const Departure<V> a = like ? own(first) : common(first),
                       b = like ? own(second) : common(second);
    contract<V>(pair.contraction, {a.d(), a.s(), b.d(), b.s()}, common(first).q(),
                common(second).q(), scratch_);

    const double heavy = plan_.components[first].mass, light = plan_.components[second].mass;
    const Real theta =
        (light * own(first).maxwellian().theta() + heavy * own(second).maxwellian().theta()) *
        (1 / (heavy + light));
    const Real power = exp(pair.frequency_exponent * log(theta));
    for (int side = 0; side < pair.sides(); ++side) {
      const int c = pair.components[side];
      const Real weight = (like ? 1 : 0.5) * pair.weights[side];
      const Real* found = common(c).q();
      Real* q = own(c).q();
      for (int i = 0; i < modes_; ++i) q[i] = mul_add(weight, found[i], q[i]);

      const Real partners = pair.weights[side] * own(pair.components[1 - side]).maxwellian().rho;
      Real& nominal = like ? rates_[c].like : rates_[c].unlike;
      nominal = mul_add(pair.tail_rates[side] * partners, power, nominal);
      rates_[c].fastest =
          mul_add(pair.fastest_rate(side) * partners, max(power, 1), rates_[c].fastest);
    }
  }

  const CollisionPlan& plan_;
  int species_, modes_;
  Real* departures_;
  Rates* rates_;
  Real* scratch_;
};

}  // namespace burnett::collision::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
