// The part of Edges that finds what walls and reservoirs give off.
#include "plane/edges.hpp"

namespace burnett::plane {

// Neighbouring points mostly emit the same gas.
void Edges::add_emitter(int point, const physics::Maxwellian& state) {
  Gate& gate = gates_[point];
  if (gate.regulated || !last_emitted_ || last_emitted_->u != state.u ||
      last_emitted_->theta != state.theta) {
    emitted_.push_back(equilibrium_.values({1, state.u, state.theta}));
  }
  last_emitted_ = gate.regulated ? std::nullopt : std::optional(state);
  gate.emitter = static_cast<int>(emitted_.size()) - 1;
}

void Edges::add_wall(int point, const Wall& wall) {
  Gate& gate = gates_[point];
  const Point normal = points_[point].normal;
  gate.regulated = wall.adiabatic && wall.diffuse() > 0;
  if (wall.diffuse() > 0 || wall.vapour > 0) {
    add_emitter(point, wall.state);
    tune_wall(point, wall.state);
  }
  if (wall.diffuse() > 0) {
    gate.flux = static_cast<int>(diffuse_points_.size());
    diffuse_points_.push_back(point);
  }
  gate.specular = wall.specular();
  if (gate.specular == 0) return;
  const auto known = std::ranges::find_if(
      mirror_normals_, [&](Point other) { return length(other - normal) < 1e-11; });
  gate.mirror = static_cast<int>(known - mirror_normals_.begin());
  if (known != mirror_normals_.end()) return;
  mirror_normals_.push_back(normal);
  mirrors_.push_back(polar::reflection(basis_.nodes(), normal));
}

// The emission is scaled by the nodes' own flux, so that no mass crosses the wall.
void Edges::tune_wall(int point, const physics::Maxwellian& state) {
  Gate& gate = gates_[point];
  const Wall& wall = wall_at(point);
  const Point normal = points_[point].normal;
  std::array<Load, 2> halves{};
  for (int angle = 0; angle < basis_.angles(); ++angle) {
    const double* values = &emitted_[gate.emitter][angle * width_];
    Load load = fluxes_of(basis_, angle, normal, values);
    split_energy(basis_, angle, normal, values, state.u, load);
    halves[flow(point, angle) < 0 ? 0 : 1].add(load);
  }
  for (int k = 0; k < 2; ++k) {
    gate.energies[k] = {halves[k].energy_across / halves[k].mass,
                        halves[k].energy_along / halves[k].mass};
  }
  gate.amount = wall.vapour;
  gate.amount_for_flux = -wall.diffuse() / halves[0].mass;

  // The memory's mass, momentum and energy do not depend on the kernel's temperature, and the rest
  // of it hardly does.
  constexpr double stale = 0.01;
  if (!wall.is_lampis() || wall.diffuse() == 0 ||
      std::abs(gate.lampis_theta - state.theta) < stale * state.theta)
    return;
  const bool as_before =
      point > 0 && gates_[point - 1].lampis && gates_[point - 1].emitter == gate.emitter &&
      wall_at(point - 1).scattering == wall.scattering && points_[point - 1].normal == normal;
  gate.lampis = as_before ? gates_[point - 1].lampis
                          : std::make_shared<polar::Lampis>(basis_, normal, state, wall.scattering);
  gate.lampis_theta = state.theta;
  gate.memory.resize(basis_.angles() * width_);
}

void Edges::emit(int point, const physics::Maxwellian& state) {
  Gate& gate = gates_[point];
  if (!gate.regulated) return;
  emitted_[gate.emitter] = equilibrium_.values({1, state.u, state.theta});
  if (std::holds_alternative<Wall>(rules_[point])) {
    tune_wall(point, state);
  } else {
    gate.amount = state.rho;
  }
}

// A point's traces follow one another.
void Edges::remember(const double* unknowns) {
  for (std::size_t t = 0; t < traces_.size(); ++t) {
    Gate& gate = gates_[traces_[t].point];
    if (gate.lampis && (t == 0 || traces_[t - 1].point != traces_[t].point))
      gate.lampis->remember(unknowns + t * width_, emitted_[gate.emitter].data(),
                            gate.memory.data());
  }
}

double Edges::heat_into(int point, const Load& load) const {
  const Wall& wall = wall_at(point);
  const auto& [entering, leaving] = gates_[point].energies;
  const std::array arrived = {load.energy_across, load.energy_along},
                   shares = {wall.scattering.normal, wall.tangential_energy()};
  double heat = 0;
  for (int k = 0; k < 2; ++k) {
    const double forgotten = wall.is_lampis() ? (1 - shares[k]) * leaving[k] : 0;
    heat += shares[k] * arrived[k] - load.arriving * (wall.diffuse() * entering[k] - forgotten);
  }
  return heat;
}

}  // namespace burnett::plane
