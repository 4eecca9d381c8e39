// The part of the survey that lists the gases which the boundaries emit, and which a force drives.
#include <algorithm>

#include "physics/euler.hpp"
#include "plane_policy/survey.hpp"

namespace burnett::plane_policy {
namespace {

using physics::GasState;

// Those with the least and the greatest temperature and components of the velocity.
std::vector<GasState> extremes(const std::vector<GasState>& states) {
  std::vector<GasState> kept;
  for (int k = 0; k <= 3 && !states.empty(); ++k) {
    const auto [low, high] = std::ranges::minmax(states, {}, [k](const GasState& state) {
      return k < 3 ? state.velocity[k] : state.temperature;
    });
    for (const GasState& state : {low, high}) {
      if (std::ranges::count(kept, state) == 0) kept.push_back(state);
    }
  }
  return kept;
}

// The gas that has these number densities of each species.
GasState state_from(const physics::Mixture& gas, std::vector<double> numbers, GasState state) {
  double total = state.density = 0;
  for (int a = 0; a < gas.size(); ++a) {
    total += numbers[a];
    state.density += numbers[a] * gas.species(a).mass;
  }
  for (double& number : numbers) number /= total;
  if (!gas.ids().empty()) state.fractions = std::move(numbers);
  return state;
}

void add_stream(const GasState& state, Survey& survey) {
  if (state.density > 0 && std::ranges::count(survey.streams, state) == 0)
    survey.streams.push_back(state);
}

// Into a vacuum, a wall gives off only its coefficient's share of the saturated vapour.
void add_vapour(const plane_io::Problem& problem, const plane_io::Wall& wall, Survey& survey) {
  const auto [cold, hot] = std::ranges::minmax(wall.temperature.values);
  for (const double temperature : {cold, hot}) {
    std::vector<double> numbers(problem.gas.size());
    for (int a = 0; a < problem.gas.size(); ++a) {
      const physics::Vapour vapour = wall.surface.of_species(a).vapour.value();
      const double share = vapour.coefficients[0];
      if (share == 0) continue;
      survey.kept[a] = false;
      numbers[a] = (survey.has_vacuum ? share : 1) * vapour.pressure /
                   (physics::boltzmann_constant * temperature);
    }
    add_stream(state_from(problem.gas, numbers, {0, temperature, wall.velocity}), survey);
  }
}

void add_streams(const plane_io::Problem& problem, Survey& survey) {
  std::vector<const plane_io::Boundary*> touching;
  for (const Segment& segment : survey.segments) {
    const plane_io::Boundary* boundary = &problem.boundaries[segment.boundary];
    if (std::ranges::count(touching, boundary) == 0) touching.push_back(boundary);
    survey.has_vacuum |= boundary->is<cases::Vacuum>();
  }
  bool open = survey.has_vacuum;
  std::vector<double> pressures;
  survey.kept.assign(problem.gas.size(), true);
  for (const plane_io::Boundary* boundary : touching) {
    open = open || boundary->is<cases::Inflow>() || boundary->is<plane_io::Opening>();
    if (const auto* inflow = std::get_if<cases::Inflow>(&boundary->rule)) {
      add_stream(inflow->state.value(), survey);
    } else if (const auto* opening = std::get_if<plane_io::Opening>(&boundary->rule)) {
      add_stream(opening->reservoir, survey);
      pressures.push_back(opening->pressure);
    } else if (const auto* wall = diffuse_wall(*boundary);
               wall != nullptr && wall->exchanges_gas()) {
      add_vapour(problem, *wall, survey);
      pressures.push_back(wall->surface.vapour->pressure);
    }
  }
  if (open) survey.kept.assign(problem.gas.size(), false);

  survey.closed = survey.streams.empty();
  if (survey.closed) return survey.streams.push_back(problem.initial);
  const physics::GasProperties initial = survey.gas.like(problem.initial);
  std::vector<double> trapped(problem.gas.size());
  for (int a = 0; a < problem.gas.size(); ++a) {
    if (survey.kept[a]) trapped[a] = initial.fraction(a) * problem.initial.density / initial.mass();
  }
  add_stream(state_from(problem.gas, trapped, problem.initial), survey);
  // Beyond that ratio a jet is sonic.
  survey.has_vacuum |=
      !pressures.empty() && std::ranges::max(pressures) > 3 * std::ranges::min(pressures);
}

// A species counts in the most of it that any stream has.
void choose_units(Survey& survey) {
  survey.reference = std::ranges::max(survey.streams, {}, [&](const GasState& state) {
    return state.density / survey.gas.mass(state);
  });
  survey.gas = survey.gas.like(survey.reference);
  survey.components = physics::components_of(survey.gas, survey.reference, survey.streams);
  for (physics::Component& component : survey.components) {
    double most = 0;
    for (const GasState& stream : survey.streams)
      most = std::max(most, survey.gas.part(stream, component.species).density);
    component.number = most / survey.reference.density / component.mass;
  }
}

// It recovers about the heat of the fastest gas or wall that moves past it.
double adiabatic_guess(const plane_io::Problem& problem, const Survey& survey) {
  std::vector<GasState> sources = survey.closed ? std::vector<GasState>() : survey.streams;
  std::vector<physics::Vector3> own;
  for (const Segment& segment : survey.segments) {
    const plane_io::Wall* wall = diffuse_wall(problem.boundaries[segment.boundary]);
    if (wall == nullptr) continue;
    const physics::Vector3 velocity = wall->velocity_at(segment.from);
    if (!wall->surface.adiabatic) {
      sources.push_back({0, wall->temperature.at(segment.from), velocity});
    } else if (own.size() < 64 && std::ranges::count(own, velocity) == 0) {
      own.push_back(velocity);
    }
  }
  if (sources.empty()) return problem.initial.temperature;
  double square = 0;
  for (const GasState& source : extremes(sources)) {
    for (const physics::Vector3& u : own) {
      const physics::Vector3& v = source.velocity;
      square = std::max(square, std::pow(std::hypot(u[0] - v[0], u[1] - v[1], u[2] - v[2]), 2));
    }
  }
  const auto [cold, hot] = std::ranges::minmax(sources, {}, &GasState::temperature);
  return (cold.temperature + hot.temperature) / 2 + survey.gas.temperature(square / 4.5);
}

void add_walls(const plane_io::Problem& problem, Survey& survey) {
  std::vector<std::vector<GasState>> by_boundary(problem.boundaries.size());
  for (const Segment& segment : survey.segments) {
    const plane_io::Wall* wall = diffuse_wall(problem.boundaries[segment.boundary]);
    if (wall == nullptr) continue;
    const auto [cold, hot] = std::ranges::minmax(wall->temperature.values);
    for (const double temperature : {cold, hot}) {
      by_boundary[segment.boundary].push_back(
          {problem.initial.density,
           wall->surface.adiabatic ? survey.adiabatic_temperature : temperature,
           wall->velocity_at(segment.from)});
    }
  }
  for (const std::vector<GasState>& states : by_boundary) {
    for (const GasState& state : extremes(states)) survey.walls.push_back(state);
  }
}

}  // namespace

void add_given_states(const plane_io::Problem& problem, Survey& survey) {
  add_streams(problem, survey);
  choose_units(survey);
  survey.adiabatic_temperature = adiabatic_guess(problem, survey);
  add_walls(problem, survey);
}

// As in a channel: Poiseuille's parabola, a slip, and the logarithm of a thin gas. Friction adds
// u^2 / 11 to theta, which makes the gas more viscous.
void add_forced_state(const plane_io::Problem& problem, Survey& survey) {
  physics::Vector3 driving = problem.acceleration, held{};
  const bool is_box = std::holds_alternative<plane_io::CutBox>(problem.domain);
  for (int axis = 0; axis < 2; ++axis) {
    if (!is_box || !problem.boundaries[2 * axis].is<walls::Periodic>())
      std::swap(driving[axis], held[axis]);
  }
  const GasState start =
      survey.walls.empty() || !survey.closed ? survey.reference : survey.walls[0];
  survey.scale_height =
      survey.gas.theta(start.temperature) / (survey.heaviest() * std::hypot(held[0], held[1]));
  const double push = std::hypot(driving[0], driving[1], driving[2]), width = survey.length / 2;
  if (push == 0) return;

  double accommodation = 0.05;
  for (const plane_io::Boundary& boundary : problem.boundaries) {
    if (const plane_io::Wall* wall = diffuse_wall(boundary))
      accommodation = std::max(accommodation, wall->surface.accommodation());
  }
  GasState gas{survey.reference.density, start.temperature, start.velocity};
  double speed = 0;
  for (int round = 0; round < 30; ++round) {
    const double theta = survey.gas.theta(gas.temperature), thermal = std::sqrt(2 * theta);
    const double delta =
        gas.density * theta * width / (survey.gas.first_viscosity(gas.temperature) * thermal);
    speed = push * width / thermal *
            (delta / 4 + (2 / accommodation - 1) * (1.2 + std::log(1 + 1 / delta) / 2));
    gas.temperature = std::sqrt(gas.temperature *
                                (start.temperature + survey.gas.temperature(speed * speed / 11)));
  }
  for (int k = 0; k < 3; ++k) gas.velocity[k] += speed * driving[k] / push;
  survey.heated.push_back(gas);
  survey.mach = std::max(survey.mach, speed / 2 / physics::sound_speed(survey.gas, start));
}

}  // namespace burnett::plane_policy
