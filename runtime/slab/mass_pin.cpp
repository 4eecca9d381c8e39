#include "slab/mass_pin.hpp"

#include <cmath>

#include "base/match.hpp"
#include "numerics/vectors.hpp"

namespace burnett::slab {
namespace {

std::vector<MassPin> pin_each_species(const Flow& flow) {
  const velocity::MixtureBasis& mixture = flow.mixture();
  const double length = flow.grid().length();
  std::vector<MassPin> pins;
  for (int c = 0; c < mixture.size(); ++c) {
    const physics::Component& component = mixture.components()[c];
    if (flow.setup().absorbs(0, component.species) || flow.setup().absorbs(1, component.species))
      continue;
    // The unit of density is the mean.
    MassPin pin{std::vector<double>(mixture.size()),
                length * flow.gas().fraction(component.species) / component.number,
                std::vector<double>(flow.grid().points(), 1 / (length * length)),
                std::vector<double>(mixture.stride()),
                {}};
    pin.weights[c] = 1;
    velocity::add_maxwellian(flow.basis(), {}, 1, mixture.part(pin.shape.data(), c));
    pins.push_back(std::move(pin));
  }
  return pins;
}

// The source moves the front.
MassPin pin_front(const Flow& flow, const FixedFront& fixed) {
  const physics::Scaling& scaling = flow.scaling();
  const Grid& grid = flow.grid();
  const physics::Maxwellian a = scaling.to_solver(fixed.front.states[0]),
                            b = scaling.to_solver(fixed.front.states[1]);
  const double position = fixed.front.position / scaling.length,
               thickness = fixed.front.thickness / scaling.length;
  MassPin pin{};
  pin.target = a.rho * (position - grid.faces().front()) + b.rho * (grid.faces().back() - position);
  for (const physics::Component& component : flow.mixture().components())
    pin.weights.push_back(component.density());
  pin.shape = flow.maxwellian(fixed.front.states[1]);
  numerics::add_scaled(pin.shape.size(), -1, flow.maxwellian(fixed.front.states[0]).data(),
                       pin.shape.data());
  for (int point = 0; point < grid.points(); ++point) {
    const double bump = 1 / std::cosh(2 * (grid.x(point) - position) / thickness);
    pin.amplitude.push_back(fixed.strength * bump * bump /
                            (thickness * thickness * (b.rho - a.rho)));
  }
  return pin;
}

}  // namespace

void MassPin::add_source(double mass, int point, double* rate) const {
  numerics::add_scaled(shape.size(), (target - mass) * amplitude[point], shape.data(), rate);
}

std::vector<MassPin> make_mass_pins(const Flow& flow) {
  std::vector<MassPin> pins = base::match(
      flow.setup().constraint, [](FixedByEnds) { return std::vector<MassPin>(); },
      [&](FixedMass) { return pin_each_species(flow); },
      [&](const FixedFront& fixed) { return std::vector{pin_front(flow, fixed)}; });
  for (MassPin& pin : pins) {
    double size = 0;
    for (int point = 0; point < flow.grid().points(); ++point)
      size += flow.grid().weight(point) * pin.amplitude[point];
    for (int c = 0; c < flow.mixture().size(); ++c) {
      pin.totals.push_back(flow.mixture().invariants(pin.shape.data(), c));
      for (double& total : pin.totals.back()) total *= size;
    }
  }
  return pins;
}

}  // namespace burnett::slab
