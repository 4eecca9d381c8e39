// What each named boundary of a planar case does.
#include <fmt/format.h>

#include <algorithm>

#include "case/names.hpp"
#include "io/case_sections.hpp"
#include "io/text.hpp"
#include "plane_io/case_sections.hpp"

namespace burnett::plane_io {
namespace {

using geometry::Circle;
using geometry::Point;

void refuse_variation_in_time(const io::CaseNode& node) {
  if (node.find("times") || node.find("frequency")) {
    node.fail("only a slab's wall may vary in time; planar flows are steady");
  }
}

WallTemperature read_wall_temperature(const io::CaseNode& node) {
  if (!node.is_object()) return {0, {0}, {node.number(io::limits::temperature)}};
  refuse_variation_in_time(node);
  node.allow({"x", "y", "values"});
  const std::string_view axis = node.one_of({"x", "y"});
  const auto positions = node.at(axis, "").increasing(io::limits::position, 1, io::limits::times);
  const auto values = node.at("values", "a list with a temperature for each position")
                          .numbers(io::limits::temperature, positions.size(), positions.size());
  if (values.size() == 1) return {0, {0}, values};
  return {axis == "x" ? 0 : 1, positions, values};
}

// The circle that a boundary of a mesh follows, if it does.
std::optional<Circle> fitted_circle(const geometry::Mesh& mesh, int boundary) {
  std::vector<Point> points;
  double longest_straight = 0;
  for (const geometry::BoundaryEdge& edge : mesh.edges) {
    if (edge.boundary != boundary) continue;
    const Point from = mesh.vertices[edge.from], to = mesh.vertices[edge.to];
    points.insert(points.end(), {from, to});
    if (edge.bulge == Point{}) {
      longest_straight = std::max(longest_straight, length(to - from));
    } else {
      points.push_back(0.5 * (from + to) + edge.bulge);
    }
  }
  // About their mean, least squares on 2 p.c + constant = p.p leaves two equations for the centre.
  Point mean, row_x, row_y, right;
  for (const Point point : points) mean = mean + (1.0 / static_cast<double>(points.size())) * point;
  for (const Point point : points) {
    const Point p = point - mean;
    row_x = row_x + p.x * p;
    row_y = row_y + p.y * p;
    right = right + dot(p, p) / 2 * p;
  }
  const double determinant = cross(row_x, row_y), trace = row_x.x + row_y.y;
  if (!(determinant > 1e-8 * trace * trace)) return std::nullopt;
  const Point centre = mean + (1 / determinant) * Point{cross(right, row_y), cross(row_x, right)};
  const double radius = length(points.front() - centre);
  const auto on_it = [&](Point p) {
    return std::abs(length(p - centre) - radius) <= 1e-3 * radius;
  };
  if (longest_straight > 0.8 * radius || !std::ranges::all_of(points, on_it)) return std::nullopt;
  return Circle{centre, radius};
}

std::optional<Circle> circle_of(const Problem& problem, int boundary) {
  if (const auto* file = std::get_if<MeshFile>(&problem.domain)) {
    return fitted_circle(*file->mesh, boundary);
  }
  if (boundary < 4) return std::nullopt;
  const auto* circle =
      std::get_if<Circle>(&std::get<CutBox>(problem.domain).bodies[boundary - 4].shape);
  return circle ? std::optional(*circle) : std::nullopt;
}

Wall read_wall(const io::CaseNode& node, const Problem& problem, int boundary) {
  node.restrict_to(io::with_surface_keys({"type", "temperature", "velocity", "spin"}),
                   "type \"wall\"");
  Wall wall;
  wall.surface = io::read_surface(node, problem.gas, problem.initial.fractions);
  if (io::has_temperature(node, wall.surface)) {
    wall.temperature = read_wall_temperature(node.at("temperature", "a number in K"));
  }
  if (const auto velocity = node.find("velocity")) {
    refuse_variation_in_time(*velocity);
    wall.velocity = io::read_velocity(*velocity);
  }
  const auto spin = node.find("spin");
  if (!spin || spin->is_zero()) return wall;
  wall.spin = spin->number({-1e30, 1e30, "rad/s"});
  const auto circle = circle_of(problem, boundary);
  if (!circle) spin->fail("only a circle can spin; a straight wall slides with `velocity`");
  const double speed = wall.spin * circle->radius;
  if (!io::limits::velocity.contains(speed)) {
    spin->fail("the speed that follows " + io::range_requirement(io::limits::velocity, speed));
  }
  wall.axle = circle->centre;
  return wall;
}

// One of no pressure is a vacuum.
decltype(Boundary::rule) read_opening(const io::CaseNode& node, const Problem& problem) {
  node.restrict_to({"type", "pressure", "temperature", "fractions"}, "type \"pressure\"");
  const io::CaseNode pressure = node.at("pressure", "the static pressure in Pa");
  if (!pressure.is_zero()) {
    return Opening{io::read_state(node, problem.gas, problem.initial.fractions),
                   pressure.number(io::limits::pressure)};
  }
  node.find_number("temperature", io::limits::temperature);
  io::read_fractions(node, problem.gas, problem.initial.fractions);
  return cases::Vacuum{};
}

decltype(Boundary::rule) read_rule(const io::CaseNode& node, const Problem& problem, int boundary) {
  node.allow(io::with_state_keys(io::with_surface_keys({"type", "spin"})));
  io::Names types(cases::names::boundary.begin(), cases::names::boundary.end());
  types.emplace_back("pressure");
  const std::string_view type = types[node.choice_at("type", types)];
  if (type == "pressure") return read_opening(node, problem);
  if (type == "wall") return read_wall(node, problem, boundary);
  node.forbid({"spin"}, fmt::format("type \"{}\"", type));
  const cases::End end = io::read_boundary(node, problem.gas, problem.initial.fractions);
  if (const auto* inflow = std::get_if<cases::Inflow>(&end)) {
    return cases::Inflow{inflow->state.value_or(problem.initial)};
  }
  if (std::holds_alternative<cases::Vacuum>(end)) return cases::Vacuum{};
  if (std::holds_alternative<cases::Mirror>(end)) return cases::Mirror{};
  if (!std::holds_alternative<walls::Periodic>(end)) node.fail("only a slab takes this type");
  if (boundary >= 4 || std::holds_alternative<MeshFile>(problem.domain)) {
    node.at("type", "")
        .fail("only the sides of a box, from domain.x and domain.y, can be periodic");
  }
  return walls::Periodic{};
}

}  // namespace

void read_boundaries(const io::CaseNode& root, const BoundaryNames& names, Problem& problem) {
  const bool is_box = std::holds_alternative<CutBox>(problem.domain);
  const auto section = root.find("boundaries");
  const auto entry = [&](const std::string& name) {
    return section && section->is_object() ? section->find(name) : std::nullopt;
  };
  for (const std::string& name : names.inside) {
    if (const auto node = entry(name)) {
      node->fail(
          "this physical curve lies inside the gas or away from it, wholly or in part, and "
          "so is no boundary. To make it a wall, give it a thickness and mesh around it");
    }
  }
  if (section) section->allow({names.all.begin(), names.all.end()});
  for (const std::string& name : names.all) {
    const int number = static_cast<int>(problem.boundaries.size());
    if (const auto node = entry(name)) {
      problem.boundaries.push_back({name, read_rule(*node, problem, number)});
    } else if (is_box && number < 4) {
      problem.boundaries.push_back({name, cases::Inflow{problem.initial}});
    } else {
      throw InputError(fmt::format(
          R"({}: is missing; each {} needs an entry, such as {{"type": "wall", "temperature": 300}})",
          io::key_path("boundaries", name), is_box ? "body" : "physical curve on the boundary"));
    }
  }
}

}  // namespace burnett::plane_io
