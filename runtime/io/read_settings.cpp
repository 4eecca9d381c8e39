// The numerical settings of a case. What is left out stays empty, for policy/ to choose.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "case/names.hpp"
#include "io/case_sections.hpp"
#include "table/tensor_layout.hpp"

namespace burnett::io {
namespace {

cases::VelocitySettings read_velocity_settings(const CaseNode& node) {
  node.allow({"basis", "M", "nodes", "centre", "temperature"});
  cases::VelocitySettings settings;
  settings.basis = node.find_choice<velocity::BasisKind>("basis", cases::names::basis);
  if (settings.basis == velocity::BasisKind::half_range) {
    node.forbid({"M"}, "velocity.basis \"half_range\", which takes nodes");
  } else if (settings.basis == velocity::BasisKind::burnett) {
    node.forbid({"nodes"}, "velocity.basis \"burnett\", which takes M");
  } else if (node.find("M")) {
    node.forbid({"nodes"}, "velocity.M, which selects the burnett basis");
  }
  settings.M = node.find_count("M", limits::M);
  settings.nodes = node.find_count("nodes", limits::nodes);
  if (const auto centre = node.find("centre")) settings.centre = read_velocity(*centre);
  settings.temperature = node.find_number("temperature", limits::temperature);
  return settings;
}

cases::Domain read_domain(const CaseNode& node) {
  node.allow({"x", "knudsen", "cells", "scheme", "degree", "spacing"});
  cases::Domain domain;
  if (const auto x = node.find("x")) {
    node.one_of({"x", "knudsen"});
    const std::vector<double> ends = x->increasing(limits::position, 2, 2);
    domain.x = {ends[0], ends[1]};
  }
  domain.knudsen = node.find_number("knudsen", limits::knudsen);
  domain.cells = node.find_count("cells", limits::cells);
  domain.scheme = node.find_choice<slab::Scheme>("scheme", cases::names::scheme);
  if (domain.scheme && domain.scheme != slab::Scheme::dg) {
    node.forbid({"degree"}, fmt::format("domain.scheme \"{}\"",
                                        cases::names::of(cases::names::scheme, *domain.scheme)));
  }
  domain.degree = node.find_count("degree", limits::degree);
  domain.spacing = node.find_choice<cases::Spacing>("spacing", cases::names::spacing);
  return domain;
}

cases::Accuracy read_accuracy(const CaseNode& node, const physics::Mixture& gas) {
  const std::vector<std::string> columns = slab::column::all_names(gas.ids());
  cases::Accuracy accuracy(columns.size());
  if (node.is_object()) node.allow({columns.begin() + slab::column::rho, columns.end()});
  for (std::size_t c = slab::column::rho; c < columns.size(); ++c) {
    accuracy[c] = node.is_object() ? node.find_number(columns[c], limits::accuracy).value_or(0)
                                   : node.number(limits::accuracy);
  }
  if (accuracy == cases::Accuracy(accuracy.size()))
    node.fail(R"(must name a column, as in {"qx": 0.001})");
  return accuracy;
}

cases::SolveSettings read_solve(const CaseNode& node, const physics::Mixture& gas) {
  node.allow({"method", "end_time", "tolerance", "max_steps", "cfl", "accuracy", "self_check"});
  cases::SolveSettings settings;
  settings.method = node.find_choice<solvers::Method>("method", cases::names::method);
  if (settings.method == solvers::Method::steady) {
    node.forbid({"end_time", "cfl"}, "solve.method \"steady\", which takes no time steps");
  } else if (settings.method == solvers::Method::march) {
    node.forbid({"end_time"}, "solve.method \"march\", which stops at solve.tolerance");
  } else if (settings.method == solvers::Method::transient || node.find("end_time")) {
    node.at("end_time", "the time in s at which a transient run stops");
    node.forbid({"tolerance"}, "a transient run, which stops at solve.end_time");
  }
  settings.end_time = node.find_number("end_time", limits::duration);
  settings.tolerance = node.find_number("tolerance", limits::tolerance);
  settings.cfl = node.find_number("cfl", limits::cfl);
  if (const auto accuracy = node.find("accuracy"))
    settings.accuracy = read_accuracy(*accuracy, gas);
  if (const auto check = node.find("self_check")) settings.self_check = check->flag();
  if (const auto steps = node.find("max_steps")) settings.max_steps = steps->count(limits::steps);
  return settings;
}

cases::OutputSettings read_output(const CaseNode& node) {
  node.allow({"x", "points", "times", "distribution", "checkpoint_seconds"});
  cases::OutputSettings settings;
  if (const auto x = node.find("x")) {
    node.one_of({"x", "points"});
    settings.x = x->numbers(limits::position, 1, limits::positions);
  }
  settings.points = node.find_count("points", limits::points);
  if (const auto times = node.find("times")) {
    settings.times = times->increasing(limits::time, 0, limits::times);
  }
  if (const auto positions = node.find("distribution")) {
    settings.distribution = positions->numbers(limits::position, 0, limits::distributions);
  }
  settings.checkpoint_seconds = node.find_number("checkpoint_seconds", limits::duration);
  return settings;
}

// A script that multiplies out its times, or prints few digits, may end just past the end.
void forgive_rounding(std::vector<double>& times, double end_time) {
  if (times.empty() || times.back() <= end_time || times.back() > end_time * (1 + 1e-6)) return;
  times.pop_back();
  if (times.empty() || times.back() < end_time) times.push_back(end_time);
}

}  // namespace

cases::CollisionSettings read_collision(const CaseNode& node) {
  node.allow({"M0", "tail"});
  return {node.find_count("M0", {table::min_table_degree, table::max_table_degree}),
          node.find_choice<collision::Tail>("tail", cases::names::tail)};
}

physics::Force read_force(const CaseNode& node) {
  node.allow({"acceleration", "pressure_gradient", "temperature_gradient"});
  physics::Force force;
  if (const auto given = node.find("acceleration"))
    std::ranges::copy(given->numbers(limits::acceleration, 3, 3), force.acceleration.begin());
  force.pressure_gradient =
      node.find_number("pressure_gradient", limits::pressure_gradient).value_or(0);
  force.temperature_gradient =
      node.find_number("temperature_gradient", limits::temperature_gradient).value_or(0);
  return force;
}

void read_settings(const CaseNode& root, cases::Problem& problem) {
  if (const auto node = root.find("collision")) problem.collision = read_collision(*node);
  if (const auto node = root.find("velocity")) problem.velocity = read_velocity_settings(*node);
  if (const auto node = root.find("domain")) problem.domain = read_domain(*node);
  if (const auto node = root.find("solve")) problem.solve = read_solve(*node, problem.gas);
  if (const auto node = root.find("output")) problem.output = read_output(*node);
  forgive_rounding(problem.output.times, problem.solve.end_time.value_or(HUGE_VAL));
}

}  // namespace burnett::io
