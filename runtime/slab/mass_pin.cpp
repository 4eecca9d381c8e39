#include "slab/mass_pin.hpp"

#include <cmath>

#include "base/match.hpp"
#include "numerics/vectors.hpp"

namespace burnett::slab {
namespace {

MassPin pin_total_mass(const Flow& flow) {
  const double length = flow.grid().length();  // and the mass, as the unit of density is the mean
  return {length,
          std::vector<double>(flow.grid().points(), 1 / (length * length)),
          velocity::maxwellian_state(flow.basis(), {}),
          {}};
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
  pin.shape = velocity::maxwellian_state(flow.basis(), b);
  velocity::add_maxwellian(flow.basis(), a, -1, pin.shape.data());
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

std::optional<MassPin> make_mass_pin(const Flow& flow) {
  using Found = std::optional<MassPin>;
  Found pin = base::match(
      flow.setup().constraint, [](FixedByEnds) { return Found(); },
      [&](FixedMass) { return Found(pin_total_mass(flow)); },
      [&](const FixedFront& fixed) { return Found(pin_front(flow, fixed)); });
  if (!pin) return pin;

  double size = 0;
  for (int point = 0; point < flow.grid().points(); ++point) {
    size += flow.grid().weight(point) * pin->amplitude[point];
  }
  pin->totals = velocity::invariants(flow.basis(), pin->shape.data());
  for (double& total : pin->totals) total *= size;
  return pin;
}

}  // namespace burnett::slab
