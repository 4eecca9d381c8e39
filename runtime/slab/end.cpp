#include "slab/end.hpp"

namespace burnett::slab {
namespace {

walls::Boundary as_single_gas(walls::Boundary boundary, const physics::GasProperties& gas, int a) {
  if (auto* wall = std::get_if<physics::Wall>(&boundary.rule))
    wall->surface = wall->surface.of_species(a);
  if (auto* reservoir = std::get_if<walls::Reservoir>(&boundary.rule)) {
    for (physics::GasState& state : reservoir->parts) state = gas.part(state, a);
  }
  return boundary;
}

}  // namespace

End::End(const walls::Boundary& boundary, const velocity::MixtureBasis& mixture,
         const physics::GasProperties& gas, const physics::Scaling& scaling)
    : mixture_(&mixture) {
  for (const physics::Component& component : mixture.components()) {
    const walls::Exterior& one = species_.emplace_back(
        as_single_gas(boundary, gas, component.species), mixture.basis(), scaling.of(component));
    source_.insert(source_.end(), one.source().begin(), one.source().end());
    is_mirror_ = is_mirror_ && one.mirrored() == 1;
  }
}

void End::set_time(double time) {
  for (walls::Exterior& one : species_) one.set_time(time);
}

void End::outside(const double* inside, double* outside) const {
  for (int c = 0; c < mixture_->size(); ++c)
    species_[c].outside(mixture_->part(inside, c), mixture_->part(outside, c));
}

}  // namespace burnett::slab
