// States, and the initial condition that a case builds from them.
#include <fmt/format.h>

#include <cmath>
#include <numeric>

#include "base/files.hpp"
#include "case/names.hpp"
#include "io/case_sections.hpp"
#include "io/profile_csv.hpp"
#include "io/text.hpp"

namespace burnett::io {
namespace {

double read_density(const CaseNode& node, double mass, double temperature) {
  const std::string_view key = node.one_of({"density", "pressure", "number_density"});
  const CaseNode given = node.at(key, "");
  if (key == "density") return given.number(limits::density);
  const double number_density = key == "pressure" ? given.number(limits::pressure) /
                                                        (physics::boltzmann_constant * temperature)
                                                  : given.number(limits::number_density);
  const double density = mass * number_density;
  if (!limits::density.contains(density)) {
    given.fail("the density that follows " + range_requirement(limits::density, density));
  }
  return density;
}

std::vector<physics::GasState> read_states(const CaseNode& list, const physics::Mixture& gas,
                                           const std::vector<double>& shared) {
  std::vector<physics::GasState> states;
  for (const CaseNode& item : list.items(1, limits::states)) {
    item.allow(with_state_keys({}));
    states.push_back(read_state(item, gas, shared));
  }
  return states;
}

physics::PiecewiseGas read_piecewise(const CaseNode& node, const physics::Mixture& gas,
                                     const std::vector<double>& shared) {
  physics::PiecewiseGas result;
  result.breaks =
      node.at("breaks", "a list of positions in m").increasing(limits::position, 1, limits::states);
  const CaseNode states = node.at("states", "a list of states, one more than the breaks");
  result.states = read_states(states, gas, shared);
  if (result.states.size() != result.breaks.size() + 1) {
    states.fail(fmt::format("must have {} states, one more than initial.breaks, not {}",
                            result.breaks.size() + 1, result.states.size()));
  }
  return result;
}

physics::GasProfile read_profile(const std::filesystem::path& file, Case& result) {
  return located("initial.file", [&] {
    const std::string bytes = base::read_file(file, limits::text_bytes);
    return located(file.string(), [&] {
      return parse_profile(bytes, result.warnings, result.problem.gas, result.profile_fractions);
    });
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
  others.insert(others.end(),
                {"density", "pressure", "number_density", "temperature", "velocity", "fractions"});
  return others;
}

physics::Vector3 read_velocity(const CaseNode& node) {
  const std::vector<double> components = node.numbers(limits::velocity, 3, 3);
  return {components[0], components[1], components[2]};
}

std::vector<double> read_fractions(const CaseNode& parent, const physics::Mixture& gas,
                                   const std::vector<double>& default_fractions) {
  const std::vector<std::string>& ids = gas.ids();
  if (ids.empty()) parent.forbid({"fractions"}, "a gas that is no mixture");
  if (!parent.find("fractions")) {
    if (ids.size() <= 1) return std::vector<double>(ids.size(), 1.0);
    if (!default_fractions.empty()) return default_fractions;
  }
  const CaseNode node = parent.at(
      "fractions", fmt::format(R"(the mole fractions by id, as in {{"{}": 1}})", excerpt(ids[0])));
  node.allow({ids.begin(), ids.end()});
  std::vector<double> fractions;
  fractions.reserve(ids.size());
  for (const std::string& id : ids)
    fractions.push_back(node.find_number(id, limits::fraction).value_or(0));
  const double sum = std::accumulate(fractions.begin(), fractions.end(), 0.0);
  if (std::abs(sum - 1) > limits::fractions_slack)
    node.fail(fmt::format("mole fractions must add up to 1, not {:.6g}", sum));
  // What was normalised before is left alone, so that a written case reads back to the same bits.
  if (std::abs(sum - 1) > 1e-13) {
    for (double& fraction : fractions) fraction /= sum;
  }
  return fractions;
}

physics::GasState read_state(const CaseNode& node, const physics::Mixture& gas,
                             const std::vector<double>& default_fractions) {
  physics::GasState state;
  state.temperature = node.number_at("temperature", limits::temperature);
  state.fractions = read_fractions(node, gas, default_fractions);
  state.density = read_density(node, gas.mean_mass(state.fractions), state.temperature);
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
  // These serve each state that has none of its own.
  const std::vector<double> shared =
      node.find("fractions") ? read_fractions(node, gas) : std::vector<double>();
  if (type == "maxwellian") {
    node.restrict_to(with_state_keys({"type"}), setting);
    initial = cases::UniformGas{read_state(node, gas)};
  } else if (type == "sum") {
    node.restrict_to({"type", "parts", "fractions"}, setting);
    initial = physics::SumOfStates{read_states(node.at("parts", "a list of states"), gas, shared)};
  } else if (type == "piecewise") {
    node.restrict_to({"type", "breaks", "states", "fractions"}, setting);
    initial = read_piecewise(node, gas, shared);
  } else if (type == "profile") {
    node.restrict_to({"type", "file", "fractions"}, setting);
    const auto file = locate(folder, node.at("file", "the path of a CSV file").text());
    result.profile_fractions = shared;
    initial = read_profile(file, result);
    result.profile_file = std::filesystem::canonical(file);
  } else if (type == "steady_shock") {
    node.restrict_to(with_state_keys({"type", "mach"}), setting);
    node.forbid({"velocity"}, "initial.mach, which sets the speed");
    const physics::GasState upstream = read_state(node, gas);
    initial = physics::SteadyShock{node.number_at("mach", limits::mach), upstream.density,
                                   upstream.temperature, upstream.fractions};
  } else {
    node.restrict_to(with_state_keys({"type", "shocks"}), setting);
    initial = read_moving_shocks(node, gas);
  }
}

}  // namespace burnett::io
