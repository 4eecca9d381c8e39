// A problem as a case file.
#include <fmt/format.h>
#include <xxhash.h>

#include <nlohmann/json.hpp>

#include <algorithm>

#include "case/names.hpp"
#include "io/case.hpp"
#include "io/case_parts.hpp"
#include "io/text.hpp"

namespace burnett::io {
namespace {

// An object that leaves out whatever is empty.
class Section {
 public:
  template <class Value>
  Section& add(const char* key, const std::optional<Value>& value) {
    return value ? add(key, Json(*value)) : *this;
  }
  template <class Enum, std::size_t count>
  Section& add(const char* key, std::optional<Enum> value, const cases::names::List<count>& list) {
    return value ? add(key, cases::names::of(list, *value)) : *this;
  }
  Section& add(const char* key, Json value) {
    if (!value.empty()) object_[key] = std::move(value);
    return *this;
  }
  Json take() { return std::move(object_); }

 private:
  Json object_ = Json::object();
};

Json states_json(const std::vector<physics::GasState>& states, const physics::Mixture& gas) {
  Json list = Json::array();
  for (const physics::GasState& state : states) list.push_back(state_json(state, gas));
  return list;
}

Json signal_json(const physics::Signal& signal) {
  if (const auto* ramp = std::get_if<physics::Signal::Ramp>(&signal.form)) {
    return {{"times", ramp->times}, {"values", ramp->values}};
  }
  if (const auto* wave = std::get_if<physics::Signal::Wave>(&signal.form)) {
    return {{"mean", wave->mean}, {"amplitude", wave->amplitude}, {"frequency", wave->frequency}};
  }
  return std::get<double>(signal.form);
}

Json boundary_json(const std::optional<cases::End>& boundary, const physics::Mixture& gas) {
  if (!boundary) return nullptr;
  Json result = {{"type", cases::names::boundary[boundary->index()]}};
  if (const auto* wall = std::get_if<physics::Wall>(&*boundary)) {
    if (wall->temperature.highest() > 0) result["temperature"] = signal_json(wall->temperature);
    result["velocity"] =
        Json::array({0.0, signal_json(wall->velocity_y), signal_json(wall->velocity_z)});
    add_surface(result, wall->surface, gas);
  } else if (const auto* inflow = std::get_if<cases::Inflow>(&*boundary); inflow && inflow->state) {
    result.update(state_json(*inflow->state, gas));
  }
  return result;
}

Json initial_json(const Case& input) {
  const cases::Initial& initial = input.problem.initial;
  const physics::Mixture& gas = input.problem.gas;
  Json result = {{"type", cases::names::initial[initial.index()]}};
  const auto add_fractions = [&](const std::vector<double>& fractions) {
    if (!fractions.empty()) result["fractions"] = fractions_json(fractions, gas);
  };
  if (const auto* uniform = std::get_if<cases::UniformGas>(&initial)) {
    result.update(state_json(uniform->state, gas));
  } else if (const auto* sum = std::get_if<physics::SumOfStates>(&initial)) {
    result["parts"] = states_json(sum->parts, gas);
  } else if (const auto* pieces = std::get_if<physics::PiecewiseGas>(&initial)) {
    result["breaks"] = pieces->breaks;
    result["states"] = states_json(pieces->states, gas);
  } else if (const auto* steady = std::get_if<physics::SteadyShock>(&initial)) {
    result["mach"] = steady->mach;
    result["density"] = steady->density;
    result["temperature"] = steady->temperature;
    add_fractions(steady->fractions);
  } else if (const auto* moving = std::get_if<cases::MovingShocks>(&initial)) {
    result["density"] = moving->rest.density;
    result["temperature"] = moving->rest.temperature;
    add_fractions(moving->rest.fractions);
    for (const auto& shock : moving->shocks) {
      result["shocks"].push_back({{"mach", shock.mach},
                                  {"position", shock.position},
                                  {"direction", cases::names::direction[shock.direction > 0]}});
    }
  } else {
    result["file"] = as_utf8(input.profile_file.string());
    add_fractions(input.profile_fractions);
  }
  return result;
}

Json accuracy_json(const std::optional<cases::Accuracy>& accuracy, const physics::Mixture& gas) {
  if (!accuracy) return nullptr;
  const auto& asked = *accuracy;
  if (std::count(asked.begin(), asked.end(), asked[slab::column::rho]) == std::ssize(asked) - 1 &&
      asked[slab::column::rho] > 0)
    return asked[slab::column::rho];
  const std::vector<std::string> columns = slab::column::all_names(gas.ids());
  Json by_column;
  for (std::size_t c = slab::column::rho; c < asked.size(); ++c) {
    if (asked[c] > 0) by_column[columns[c]] = asked[c];
  }
  return by_column;
}

Json domain_json(const std::optional<cases::Domain>& domain) {
  if (!domain) return nullptr;
  return Section()
      .add("x", domain->x)
      .add("knudsen", domain->knudsen)
      .add("cells", domain->cells)
      .add("scheme", domain->scheme, cases::names::scheme)
      .add("degree", domain->degree)
      .add("spacing", domain->spacing, cases::names::spacing)
      .take();
}

}  // namespace

std::string profile_hash(const cases::Problem& problem) {
  const auto* profile = std::get_if<physics::GasProfile>(&problem.initial);
  if (!profile) return "";
  std::vector<double> rows;
  for (std::size_t i = 0; i < profile->x.size(); ++i) {
    const physics::GasState& state = profile->states[i];
    rows.insert(rows.end(), {profile->x[i], state.density, state.temperature});
    rows.insert(rows.end(), state.velocity.begin(), state.velocity.end());
    rows.insert(rows.end(), state.fractions.begin(), state.fractions.end());
  }
  return fmt::format("{:016x}", XXH3_64bits(rows.data(), rows.size() * sizeof(double)));
}

Json case_json(const Case& input) {
  const cases::Problem& problem = input.problem;
  Section collision, velocity, boundaries, solve, output;
  collision.add("M0", problem.collision.M0).add("tail", problem.collision.tail, cases::names::tail);
  velocity.add("basis", problem.velocity.basis, cases::names::basis)
      .add("M", problem.velocity.M)
      .add("nodes", problem.velocity.nodes)
      .add("centre", problem.velocity.centre)
      .add("temperature", problem.velocity.temperature);
  boundaries.add("left", boundary_json(problem.left, problem.gas))
      .add("right", boundary_json(problem.right, problem.gas));
  solve.add("method", problem.solve.method, cases::names::method)
      .add("end_time", problem.solve.end_time)
      .add("tolerance", problem.solve.tolerance)
      .add("max_steps", problem.solve.max_steps)
      .add("cfl", problem.solve.cfl)
      .add("accuracy", accuracy_json(problem.solve.accuracy, problem.gas))
      .add("self_check", problem.solve.self_check);
  output.add("x", problem.output.x)
      .add("points", problem.output.points)
      .add("times", problem.output.times)
      .add("distribution", problem.output.distribution)
      .add("checkpoint_seconds", problem.output.checkpoint_seconds);
  return Section()
      .add("gas", gas_json(problem.gas))
      .add("collision", collision.take())
      .add("velocity", velocity.take())
      .add("domain", domain_json(problem.domain))
      .add("boundaries", boundaries.take())
      .add("initial", initial_json(input))
      .add("force", force_json(problem.force))
      .add("solve", solve.take())
      .add("output", output.take())
      .take();
}

}  // namespace burnett::io
