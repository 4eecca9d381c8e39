// The numerical settings of a planar case. What is left out stays empty, for plane_policy/.
#include <fmt/format.h>

#include "case/names.hpp"
#include "io/case_sections.hpp"
#include "plane_io/case_sections.hpp"
#include "table/tensor_layout.hpp"

namespace burnett::plane_io {
namespace {

void refuse_slab_keys(const io::CaseNode& root) {
  constexpr std::string_view steady = "planar flows are steady, so remove it",
                             polar = "use velocity.speeds and velocity.angles",
                             mesh = "use domain.refinement, or give a mesh as domain.mesh",
                             probes = "use output.at, a list of [x, y]";
  constexpr std::array<std::string_view, 3> slab_keys[] = {
      {"solve", "end_time", steady},
      {"solve", "cfl", steady},
      {"output", "times", steady},
      {"velocity", "basis", polar},
      {"velocity", "M", polar},
      {"velocity", "nodes", polar},
      {"domain", "cells", mesh},
      {"domain", "spacing", mesh},
      {"domain", "knudsen", "give domain.x and domain.y in m, and set the density"},
      {"domain", "scheme", "planar flows always use \"dg\", whose order domain.degree sets"},
      {"output", "x", probes},
      {"output", "points", probes},
      {"output", "distribution", "a planar run does not store the distribution, so remove it"}};
  for (const auto& [section, key, advice] : slab_keys) {
    const auto parent = root.find(section);
    if (const auto member = parent ? parent->find(key) : std::nullopt) {
      member->fail(fmt::format("only a slab takes this key, and this case is planar; {}", advice));
    }
  }
}

void read_polar_nodes(const io::CaseNode& node, Settings& settings) {
  node.allow({"speeds", "angles", "centre", "temperature"});
  settings.speeds = node.find_count("speeds", {3, most_speeds});
  settings.angles = node.find_count("angles", {8, most_angles});
  if (const auto centre = node.find("centre")) settings.centre = io::read_velocity(*centre);
  settings.temperature = node.find_number("temperature", io::limits::temperature);
}

std::map<std::string, double> read_accuracy(const io::CaseNode& node, const physics::Mixture& gas) {
  const std::vector<std::string> columns = judged_columns_of(gas);
  std::map<std::string, double> accuracy;
  if (node.is_object()) node.allow({columns.begin(), columns.end()});
  for (const std::string& column : columns) {
    if (const auto asked = node.is_object() ? node.find(column) : node) {
      accuracy.emplace(column, asked->number(io::limits::accuracy));
    }
  }
  if (accuracy.empty()) node.fail(R"(must name a column, as in {"heat_flux": 0.01})");
  return accuracy;
}

void read_solve(const io::CaseNode& node, const physics::Mixture& gas, Settings& settings) {
  node.allow({"method", "tolerance", "max_steps", "accuracy", "self_check"});
  const auto method = node.find_choice<solvers::Method>("method", cases::names::method);
  if (method && method != solvers::Method::steady) {
    node.at("method", "").fail("must be \"steady\" in a planar case; only a slab takes time steps");
  }
  settings.tolerance = node.find_number("tolerance", io::limits::tolerance);
  if (const auto steps = node.find("max_steps"))
    settings.max_steps = steps->count(io::limits::steps);
  if (const auto accuracy = node.find("accuracy"))
    settings.accuracy = read_accuracy(*accuracy, gas);
  if (const auto check = node.find("self_check")) settings.self_check = check->flag();
}

void read_output(const io::CaseNode& node, Settings& settings) {
  node.allow({"at", "checkpoint_seconds"});
  if (const auto at = node.find("at")) {
    for (const io::CaseNode& item : at->items(1, most_probes)) {
      settings.at.push_back(read_point(item));
    }
  }
  settings.checkpoint_seconds = node.find_number("checkpoint_seconds", io::limits::duration);
}

}  // namespace

geometry::Point read_point(const io::CaseNode& node) {
  const std::vector<double> coordinates = node.numbers(io::limits::position, 2, 2);
  return {coordinates[0], coordinates[1]};
}

Settings read_settings(const io::CaseNode& root, const physics::Mixture& gas) {
  refuse_slab_keys(root);
  Settings settings;
  if (const auto node = root.find("collision")) {
    node->allow({"M0", "tail"});
    settings.collision.M0 = node->find_count("M0", {3, table::max_table_degree});
    settings.collision.tail = node->find_choice<collision::Tail>("tail", cases::names::tail);
  }
  if (const auto node = root.find("velocity")) read_polar_nodes(*node, settings);
  if (const auto node = root.find("domain")) {
    settings.degree = node->find_count("degree", {1, 2});
    settings.refinement = node->find_count("refinement", {0, most_refinement});
  }
  if (const auto node = root.find("solve")) read_solve(*node, gas, settings);
  if (const auto node = root.find("output")) read_output(*node, settings);
  return settings;
}

}  // namespace burnett::plane_io
