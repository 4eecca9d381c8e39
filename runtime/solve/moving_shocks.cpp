// Each shock is solved in its own frame, where it stands and the gas flows in +x, with the
// expansion centre carried along into that frame. Its state is then the one wanted, node for node,
// but for a mirror image if it runs to the right.
#include "solve/moving_shocks.hpp"

#include <fmt/format.h>

#include "solve/euler.hpp"
#include "solve/observables.hpp"
#include "solve/resolve.hpp"
#include "solve/steady.hpp"

namespace burnett {
namespace {

Problem standing_shock(const Flow& flow, const GasState& rest, const MovingShocks::Shock& shock) {
  const Problem& moving = flow.problem();
  Problem standing;
  standing.gas = moving.gas;
  standing.collision = moving.collision;
  standing.velocity = moving.velocity;
  standing.initial = SteadyShock{shock.mach, rest.density, rest.temperature};
  Vector3& centre = standing.velocity.centre.value();
  for (int k = 0; k < 3; ++k) centre[k] -= rest.velocity[k];
  centre[0] = shock.mach * sound_speed(flow.gas(), rest) - shock.direction * centre[0];
  Warnings none;
  return resolve(standing, flow.table(), none);
}

}  // namespace

std::optional<Field> moving_shocks_state(const Flow& flow, const RunControl& control,
                                         RunResult& result) {
  const auto& [rest, shocks] = std::get<MovingShocks>(flow.problem().initial);
  const Basis& basis = flow.basis();
  const std::vector<double> at_rest = maxwellian_state(basis, flow.scaling().to_solver(rest));
  Field g = flow.make_field();
  for (int point = 0; point < g.points(); ++point) std::ranges::copy(at_rest, g[point]);

  for (const MovingShocks::Shock& shock : shocks) {
    const Problem problem = standing_shock(flow, rest, shock);
    Scaling scaling = flow.scaling();
    scaling.centre = problem.velocity.centre.value();
    Flow standing(problem, flow.table(), scaling, control.threads);
    RunResult outcome;
    const Field structure = solve_steady(standing, {}, outcome);
    if (outcome.status != RunStatus::converged) {
      result.status = outcome.status;
      result.message = fmt::format("the structure of the Mach {} shock was not found: {}",
                                   shock.mach, outcome.message);
      return std::nullopt;
    }

    const double midpoint = shock_midpoint(standing, structure);
    const std::vector<double>& faces = standing.grid().faces();
    for (int point = 0; point < g.points(); ++point) {
      const double x =
          midpoint - shock.direction * (flow.grid().x(point) - shock.position / scaling.length);
      const std::vector<double> state =
          x < faces.front()  ? standing.streaming().end(0).inflow
          : x > faces.back() ? standing.streaming().end(1).inflow
                             : interpolate(standing.grid().interpolation(x), structure);
      for (const Chain& chain : basis.chains()) {
        const NodeSet& set = basis.nodes(chain);
        for (int j = 0; j < set.size(); ++j) {
          const int from = chain.first + (shock.direction > 0 ? set.mirror(j) : j);
          g[point][chain.first + j] += state[from] - at_rest[chain.first + j];
        }
      }
    }
  }
  return g;
}

}  // namespace burnett
