// States, and the initial condition that a case builds from them.
#include <fmt/format.h>

#include "base/files.hpp"
#include "case/names.hpp"
#include "io/case_sections.hpp"
#include "io/profile_csv.hpp"
#include "io/text.hpp"

namespace burnett::io {
namespace {

double read_density(const CaseNode& node, const physics::Mixture& gas, double temperature) {
  const std::string_view key = node.one_of({"density", "pressure", "number_density"});
  const CaseNode given = node.at(key, "");
  if (key == "density") return given.number(limits::density);
  const double number_density = key == "pressure" ? given.number(limits::pressure) /
                                                        (physics::boltzmann_constant * temperature)
                                                  : given.number(limits::number_density);
  const double density = gas.mean_mass({}) * number_density;
  if (!limits::density.contains(density)) {
    given.fail("the density that follows " + range_requirement(limits::density, density));
  }
  return density;
}

std::vector<physics::GasState> read_states(const CaseNode& list, const physics::Mixture& gas) {
  std::vector<physics::GasState> states;
  for (const CaseNode& item : list.items(1, limits::states)) {
    item.allow(with_state_keys({}));
    states.push_back(read_state(item, gas));
  }
  return states;
}

physics::PiecewiseGas read_piecewise(const CaseNode& node, const physics::Mixture& gas) {
  physics::PiecewiseGas result;
  result.breaks =
      node.at("breaks", "a list of positions in m").increasing(limits::position, 1, limits::states);
  const CaseNode states = node.at("states", "a list of states, one more than the breaks");
  result.states = read_states(states, gas);
  if (result.states.size() != result.breaks.size() + 1) {
    states.fail(fmt::format("must have {} states, one more than initial.breaks, not {}",
                            result.breaks.size() + 1, result.states.size()));
  }
  return result;
}

physics::GasProfile read_profile(const std::filesystem::path& file, base::Diagnostics& warnings) {
  return located("initial.file", [&] {
    const std::string bytes = base::read_file(file, limits::text_bytes);
    return located(file.string(), [&] { return parse_profile(bytes, warnings); });
  });
}

cases::MovingShocks read_moving_shocks(const CaseNode& node, const physics::Mixture& gas) {
  cases::MovingShocks result{read_state(node, gas), {}};
  if (result.rest.velocity != physics::Vector3{}) {
    node.at("velocity", "").fail("the shocks run into a gas at rest; leave the velocity out");
  }
  const CaseNode list = node.at("shocks", "a list of {mach, position, direction}");
  for (const CaseNode& item : list.items(1, 2)) {
    item.allow({"mach", "position", "direction"});
    result.shocks.push_back({item.number_at("mach", limits::mach),
                             item.number_at("position", limits::position),
                             item.choice_at("direction", cases::names::direction) == 0 ? -1 : 1});
  }
  if (result.shocks.size() == 2) {
    auto &left = result.shocks[0], &right = result.shocks[1];
    if (left.position > right.position) std::swap(left, right);
    if (left.direction < 0 || right.direction > 0 || left.position == right.position) {
      list.fail(
          "each shock runs into the gas at rest, so two must face each other: direction \"right\" "
          "at the smaller position, and \"left\" at the larger");
    }
  }
  return result;
}

}  // namespace

Names with_state_keys(Names others) {
  others.insert(others.end(), {"density", "pressure", "number_density", "temperature", "velocity"});
  return others;
}

physics::Vector3 read_velocity(const CaseNode& node) {
  const std::vector<double> components = node.numbers(limits::velocity, 3, 3);
  return {components[0], components[1], components[2]};
}

physics::GasState read_state(const CaseNode& node, const physics::Mixture& gas) {
  physics::GasState state;
  state.temperature = node.number_at("temperature", limits::temperature);
  state.density = read_density(node, gas, state.temperature);
  if (const auto velocity = node.find("velocity")) state.velocity = read_velocity(*velocity);
  return state;
}

void read_initial(const CaseNode& node, const std::filesystem::path& folder, Case& result) {
  node.allow(with_state_keys({"type", "parts", "breaks", "states", "file", "mach", "shocks"}));
  const std::string_view type =
      cases::names::initial[node.choice_at("type", cases::names::initial)];
  const std::string setting = fmt::format("initial.type \"{}\"", type);
  const physics::Mixture& gas = result.problem.gas;
  cases::Initial& initial = result.problem.initial;
  if (type == "maxwellian") {
    node.restrict_to(with_state_keys({"type"}), setting);
    initial = cases::UniformGas{read_state(node, gas)};
  } else if (type == "sum") {
    node.restrict_to({"type", "parts"}, setting);
    initial = physics::SumOfStates{read_states(node.at("parts", "a list of states"), gas)};
  } else if (type == "piecewise") {
    node.restrict_to({"type", "breaks", "states"}, setting);
    initial = read_piecewise(node, gas);
  } else if (type == "profile") {
    node.restrict_to({"type", "file"}, setting);
    const auto file = locate(folder, node.at("file", "the path of a CSV file").text());
    initial = read_profile(file, result.warnings);
    result.profile_file = std::filesystem::canonical(file);
  } else if (type == "steady_shock") {
    node.restrict_to(with_state_keys({"type", "mach"}), setting);
    node.forbid({"velocity"}, "initial.mach, which sets the speed");
    const physics::GasState upstream = read_state(node, gas);
    initial = physics::SteadyShock{node.number_at("mach", limits::mach), upstream.density,
                                   upstream.temperature};
  } else {
    node.restrict_to(with_state_keys({"type", "shocks"}), setting);
    initial = read_moving_shocks(node, gas);
  }
}

}  // namespace burnett::io
