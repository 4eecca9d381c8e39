// One end of the domain: a wall, whose temperature and velocity may vary in time, an inflow, a
// vacuum, a mirror, or the other end again.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "base/match.hpp"
#include "case/names.hpp"
#include "io/case_sections.hpp"
#include "io/text.hpp"

namespace burnett::io {
namespace {

// Reads {times, values} or {mean, amplitude, frequency}. `read` gets a number out of a value, a
// mean or an amplitude.
template <class Read>
physics::Signal read_varying(const CaseNode& node, const Range& range, Read read) {
  node.allow({"times", "values", "mean", "amplitude", "frequency"});
  physics::Signal signal;
  if (node.find("times") || node.find("values")) {
    node.restrict_to({"times", "values"}, "times and values");
    physics::Signal::Ramp ramp;
    ramp.times =
        node.at("times", "a list of times in s").increasing(limits::time, 1, limits::times);
    const CaseNode values = node.at("values", "a list with a value for each time");
    for (const CaseNode& value : values.items(ramp.times.size(), ramp.times.size())) {
      ramp.values.push_back(read(value, range));
    }
    signal.form = std::move(ramp);
  } else {
    signal.form =
        physics::Signal::Wave{read(node.at("mean", "the value that it swings about"), range),
                              read(node.at("amplitude", "how far it swings either way"),
                                   Range{-range.high, range.high, range.unit}),
                              node.number_at("frequency", limits::frequency)};
  }
  for (const double extreme : {signal.lowest(), signal.highest()}) {
    if (range.contains(extreme)) continue;
    node.at("amplitude", "")
        .fail("the value that it leads to " + range_requirement(range, extreme));
  }
  return signal.varies() ? signal : physics::Signal{signal.lowest()};
}

physics::Signal read_signal(const CaseNode& node, const Range& range) {
  const auto number = [](const CaseNode& value, const Range& within) {
    return value.number(within);
  };
  return node.is_object() ? read_varying(node, range, number) : physics::Signal{node.number(range)};
}

// The components of a wall's velocity.
std::vector<CaseNode> sliding(const CaseNode& node) {
  std::vector<CaseNode> components = node.items(3, 3);
  if (components[0].is_object() || components[0].number(limits::velocity) != 0) {
    components[0].fail("must be 0: a wall can only slide in its own plane, as [0, uy, uz]");
  }
  return components;
}

// The vector may vary as a whole, or each component in its own way.
physics::Signal read_wall_velocity(const CaseNode& node, int axis) {
  if (!node.is_object()) return read_signal(sliding(node)[axis], limits::velocity);
  return read_varying(node, limits::velocity, [axis](const CaseNode& vector, const Range& within) {
    return sliding(vector)[axis].number(within);
  });
}

physics::Wall read_wall(const CaseNode& node, const physics::Mixture& gas,
                        const std::vector<double>& initial_fractions) {
  physics::Wall wall;
  wall.surface = read_surface(node, gas, initial_fractions);
  if (has_temperature(node, wall.surface)) {
    wall.temperature = read_signal(node.at("temperature", "a number in K"), limits::temperature);
  }
  if (const auto velocity = node.find("velocity")) {
    wall.velocity_y = read_wall_velocity(*velocity, 1);
    wall.velocity_z = read_wall_velocity(*velocity, 2);
  }
  return wall;
}

cases::Inflow read_inflow(const CaseNode& node, const physics::Mixture& gas,
                          const std::vector<double>& initial_fractions) {
  const auto given = [&](std::string_view key) { return node.find(key).has_value(); };
  if (std::ranges::none_of(with_state_keys({}), given)) return {};
  for (const std::string_view key : {"density", "pressure", "number_density"}) {
    const auto amount = node.find(key);
    if (amount && amount->is_zero()) {
      amount->fail(R"(must be above 0; for nothing to enter, make this side {"type": "vacuum"})");
    }
  }
  return {read_state(node, gas, initial_fractions)};
}

// One of each type, in the order of their names.
template <std::size_t... index>
std::array<cases::End, sizeof...(index)> blank_ends(std::index_sequence<index...> /*all*/) {
  static_assert(sizeof...(index) == cases::names::boundary.size());
  return {cases::End(std::in_place_index<index>)...};
}

}  // namespace

cases::End read_boundary(const CaseNode& node, const physics::Mixture& gas,
                         const std::vector<double>& initial_fractions) {
  node.allow(with_state_keys(with_surface_keys({"type"})));
  const std::size_t type = node.choice_at("type", cases::names::boundary);
  const std::string setting = fmt::format("type \"{}\"", cases::names::boundary[type]);
  const auto has_no_keys = [&] { node.restrict_to({"type"}, setting); };

  cases::End end = blank_ends(std::make_index_sequence<std::variant_size_v<cases::End>>())[type];
  base::match(
      end,
      [&](physics::Wall& wall) {
        node.restrict_to(with_surface_keys({"type", "temperature", "velocity"}), setting);
        wall = read_wall(node, gas, initial_fractions);
      },
      [&](cases::Inflow& inflow) {
        node.forbid(with_surface_keys({}), setting);
        inflow = read_inflow(node, gas, initial_fractions);
      },
      [&](walls::Periodic) { has_no_keys(); }, [&](cases::Vacuum) { has_no_keys(); },
      [&](cases::Mirror) { has_no_keys(); });
  return end;
}

}  // namespace burnett::io
