#include "slab/end.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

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
  const auto* wall = std::get_if<physics::Wall>(&boundary.rule);
  const auto feels_temperature = [&](const physics::Component& component) {
    return wall->surface.of_species(component.species).scattering.front().thermal() > 0;
  };
  is_adiabatic_ = wall != nullptr && wall->surface.adiabatic &&
                  std::ranges::any_of(mixture.components(), feels_temperature);
  if (is_adiabatic_) scratch_.resize(mixture.basis().stride());
}

double End::heat_taken_at(double theta, const double* inside) {
  theta_ = theta;
  double heat = 0;
  for (int c = 0; c < mixture_->size(); ++c) {
    const physics::Component& component = mixture_->components()[c];
    species_[c].set_temperature(theta);
    heat += component.density() * std::pow(component.speed(), 3) *
            species_[c].heat_taken(mixture_->part(inside, c), scratch_.data());
  }
  return heat;
}

// By the secant method. The heat is linear in the temperature, but for the error of the nodes.
void End::balance_heat(const double* inside) {
  const auto bounded = [](double theta) { return theta > 0.02 ? std::min(theta, 4.0) : 0.02; };
  double before = bounded(mixture_->bulk(inside).theta), theta = before * (before < 1 ? 1.1 : 0.9);
  double heat_before = heat_taken_at(before, inside);
  for (int iteration = 0; iteration < 10; ++iteration) {
    const double heat = heat_taken_at(theta, inside);
    if (heat == heat_before) return;
    const double next = bounded(theta - heat * (theta - before) / (heat - heat_before));
    if (std::abs(next - theta) < 1e-15 * theta) return;
    if (std::abs(next - theta) < 1e-9 * theta) {
      heat_taken_at(next, inside);
      return;
    }
    before = std::exchange(theta, next);
    heat_before = heat;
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
