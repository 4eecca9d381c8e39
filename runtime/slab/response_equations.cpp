#include "slab/response_equations.hpp"

#include <algorithm>
#include <cmath>

#include "numerics/vectors.hpp"
#include "velocity/gradient_source.hpp"

namespace burnett::slab {
namespace {

// Around an axial state, the chains with m = 1 have no round-off from g and no term of second order
// in h, so one tiny step is exact. Elsewhere a central difference balances the two errors.
constexpr double axial_step = 1e-8, central_step = 1e-4;

// Calls visit(chain, values, count) for each point, species and chain.
template <class Values, class Visit>
void for_each_chain(const velocity::MixtureBasis& mixture, Values& field, Visit visit) {
  for (int point = 0; point < field.points(); ++point) {
    for (int c = 0; c < mixture.size(); ++c) {
      for (const velocity::Chain& chain : mixture.basis().chains()) {
        visit(chain, mixture.part(field[point], c) + chain.first,
              mixture.basis().nodes(chain).size());
      }
    }
  }
}

bool is_axial(const velocity::MixtureBasis& mixture, const numerics::Field& g) {
  bool axial = true;
  for_each_chain(mixture, g, [&](const velocity::Chain& chain, const double* values, int count) {
    axial = axial && (chain.m == 0 || std::count(values, values + count, 0.0) == count);
  });
  return axial;
}

// The pressure's gradient is that of its mean over the gap.
numerics::Field gradient_source(const Flow& flow, const numerics::Field& g) {
  const physics::Scaling& scaling = flow.scaling();
  const velocity::MixtureBasis& mixture = flow.mixture();
  const physics::Force& force = flow.setup().force;
  double pressure = 0;
  for (int point = 0; point < g.points(); ++point) {
    pressure += flow.grid().weight(point) * mixture.bulk(g[point]).pressure();
  }
  pressure *= scaling.pressure() / flow.grid().length();

  numerics::Field source = flow.make_field();
  for (int point = 0; point < g.points(); ++point) {
    const velocity::Bulk bulk = mixture.bulk(g[point]);
    for (int c = 0; c < mixture.size(); ++c) {
      const physics::Component& component = mixture.components()[c];
      const double reach =
          scaling.length * component.speed() / ResponseEquations::amplitude(flow.setup());
      velocity::add_gradient_source(
          flow.basis(), bulk.of(component, mixture.invariants(g[point], c)[0]),
          {reach * force.pressure_gradient / pressure,
           reach * force.temperature_gradient / (bulk.theta * scaling.temperature),
           scaling.to_solver({0, 1, 0}, 1)},
          mixture.part(source[point], c));
    }
  }
  return source;
}

}  // namespace

numerics::Field displaced(numerics::Field g, double share, const numerics::Field& h) {
  numerics::add_scaled(g.size(), share, h.data(), g.data());
  return g;
}

ResponseEquations::ResponseEquations(Flow& flow, const numerics::Field& g)
    : flow_(flow),
      g_(g),
      steady_(flow),
      axial_(is_axial(flow.mixture(), g)),
      source_(gradient_source(flow, g)),
      rate_(flow.make_field()) {}

double ResponseEquations::least_tolerance() const {
  return axial_ ? 0 : 1e-14 * (100 + flow_.grid().length()) / central_step;
}

void ResponseEquations::residual(const numerics::Field& h, numerics::Field& r) {
  const auto add_rate = [&](double step, double weight) {
    steady_.residual(displaced(g_, step, h), rate_);
    numerics::add_scaled(r.size(), weight / step, rate_.data(), r.data());
  };
  r = source_;
  if (!axial_) {
    add_rate(central_step, 0.5);
    add_rate(-central_step, 0.5);
    return;
  }
  add_rate(axial_step, 1);
  for_each_chain(flow_.mixture(), r, [](const velocity::Chain& chain, double* values, int count) {
    if (chain.m != 1) std::fill_n(values, count, 0.0);
  });
}

double ResponseEquations::scale(const numerics::Field& h) const {
  return std::sqrt(std::max(numerics::dot(h.size(), h.data(), h.data()), 1e-6 * h.points()));
}

bool ResponseEquations::has_settled(const numerics::Field& h, const numerics::Field& error,
                                    double share) const {
  return steady_.has_settled(displaced(g_, central_step, h),
                             displaced(make_field(), central_step, error), share);
}

}  // namespace burnett::slab
