#include "plane/edges.hpp"

#include "base/match.hpp"
#include "numerics/vectors.hpp"

namespace burnett::plane {

Edges::Edges(const Setup& setup, int species, const polar::Basis& basis)
    : basis_(basis),
      points_(setup.grid->edge_points()),
      rules_(setup.species[species].rules),
      width_(basis.ray_size()),
      gates_(points_.size()),
      equilibrium_(basis) {
  for (int p = 0; p < std::ssize(points_); ++p) {
    Gate& gate = gates_[p];
    base::match(
        rules_[p],
        [&](const Reservoir& reservoir) {
          gate.amount = reservoir.state.rho;
          gate.regulated = reservoir.hold > 0 && gate.amount > 0;
          if (gate.amount > 0) add_emitter(p, reservoir.state);
        },
        [&](const Wall& wall) { add_wall(p, wall); },
        [&](const Periodic& periodic) { gate.partner = periodic.partner; });
  }
  choose_groups();
  list_traces();
}

// The mirror that reflects most, among those that map each angle onto one other.
void Edges::choose_groups() {
  std::vector<double> gains(mirrors_.size());
  for (std::size_t p = 0; p < points_.size(); ++p) {
    const Gate& gate = gates_[p];
    const auto is_simple = [](const std::vector<polar::Share>& from) { return from.size() <= 1; };
    if (gate.mirror >= 0 && std::ranges::all_of(mirrors_[gate.mirror], is_simple))
      gains[gate.mirror] += gate.specular * points_[p].length;
  }
  std::vector<bool> paired(basis_.angles());
  if (const auto best = std::ranges::max_element(gains); best != gains.end() && *best > 0) {
    const int mirror = static_cast<int>(best - gains.begin());
    for (Gate& gate : gates_) gate.at_once = gate.mirror == mirror;
    for (int angle = 0; angle < basis_.angles(); ++angle) {
      for (const polar::Share& from : mirrors_[mirror][angle]) {
        groups_.push_back({from.angle, angle});
        paired[from.angle] = paired[angle] = true;
      }
    }
  }
  for (int angle = 0; angle < basis_.angles(); ++angle) {
    if (!paired[angle]) groups_.push_back({angle});
  }
}

void Edges::list_traces() {
  trace_of_.assign(points_.size() * basis_.angles(), -1);
  for (int p = 0; p < std::ssize(points_); ++p) {
    const Gate& gate = gates_[p];
    if (gate.partner < 0 && !gate.lampis && (gate.mirror < 0 || gate.at_once)) continue;
    for (int angle = 0; angle < basis_.angles(); ++angle) {
      if (flow(p, angle) <= 0) continue;
      trace_of_[p * basis_.angles() + angle] = static_cast<int>(traces_.size());
      traces_.push_back({p, angle});
    }
  }
}

bool Edges::keeps_groups_apart() const {
  const auto stays = [&](const std::vector<std::vector<polar::Share>>& mirror) {
    return std::ranges::all_of(groups_, [&](const std::vector<int>& group) {
      const auto is_within = [&](const polar::Share& from) {
        return std::ranges::count(group, from.angle) > 0;
      };
      return std::ranges::all_of(
          group, [&](int angle) { return std::ranges::all_of(mirror[angle], is_within); });
    });
  };
  return std::ranges::all_of(mirrors_, stays) &&
         std::ranges::none_of(gates_, [](const Gate& gate) { return gate.lampis != nullptr; });
}

int Edges::rows() const {
  return static_cast<int>(traces_.size() + (diffuse_points_.size() + width_ - 1) / width_);
}

void Edges::let_in(int angle, const double* unknowns, double* values) const {
  for (int p = 0; p < std::ssize(points_); ++p, values += width_) {
    if (flow(p, angle) >= 0) continue;
    const Gate& gate = gates_[p];
    const auto add_trace = [&](double weight, int point, int from) {
      const int trace = trace_of_[point * basis_.angles() + from];
      if (trace >= 0) numerics::add_scaled(width_, weight, unknowns + trace * width_, values);
    };
    if (gate.at_once && !mirrors_[gate.mirror][angle].empty()) {
      const double weight = gate.specular * mirrors_[gate.mirror][angle].front().weight;
      for (std::size_t j = 0; j < width_; ++j) values[j] *= weight;
    } else {
      std::fill_n(values, width_, 0);
      if (gate.partner >= 0) add_trace(1, gate.partner, angle);
      for (std::size_t i = 0; gate.mirror >= 0 && i < mirrors_[gate.mirror][angle].size(); ++i) {
        const polar::Share& from = mirrors_[gate.mirror][angle][i];
        add_trace(gate.specular * from.weight, p, from.angle);
      }
    }
    if (gate.lampis)
      numerics::add_scaled(width_, wall_at(p).diffuse(), &gate.memory[angle * width_], values);
    if (gate.emitter < 0) continue;
    const double amount =
        gate.amount +
        (gate.flux < 0 ? 0 : gate.amount_for_flux * unknowns[place_of_flux(gate.flux)]);
    numerics::add_scaled(width_, amount, &emitted_[gate.emitter][angle * width_], values);
  }
}

void Edges::let_out(int angle, const double* values, double* unknowns, Load* loads) const {
  for (int p = 0; p < std::ssize(points_); ++p, values += width_) {
    loads[p] = fluxes_of(basis_, angle, points_[p].normal, values);
    if (const auto* reservoir = std::get_if<Reservoir>(&rules_[p]); reservoir != nullptr) {
      if (reservoir->hold > 0) loads[p].content = content_of(basis_, angle, values);
    } else if (gates_[p].regulated && flow(p, angle) > 0) {
      split_energy(basis_, angle, points_[p].normal, values, wall_at(p).state.u, loads[p]);
    }
    const int trace = trace_of_[p * basis_.angles() + angle];
    if (trace >= 0) std::copy_n(values, width_, unknowns + trace * width_);
  }
}

}  // namespace burnett::plane
