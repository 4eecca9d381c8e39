// A planar problem as a case file, and the hash of its shape.
#include <fmt/format.h>
#include <xxhash.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/match.hpp"
#include "io/case_parts.hpp"
#include "io/text.hpp"
#include "plane_io/case_sections.hpp"

namespace burnett::plane_io {
namespace {

using io::Json;

Json points_json(const std::vector<geometry::Point>& points) {
  Json list = Json::array();
  for (const geometry::Point point : points) list.push_back({point.x, point.y});
  return list;
}

Json domain_json(const MeshFile& domain) {
  return {{"mesh", io::as_utf8(domain.file.string())}, {"scale", domain.scale}};
}

Json domain_json(const CutBox& domain) {
  const geometry::Box& box = domain.box;
  Json result = {{"x", {box.low.x, box.high.x}}, {"y", {box.low.y, box.high.y}}};
  for (std::size_t b = 0; b < domain.bodies.size(); ++b) {
    const geometry::Body& body = domain.bodies[b];
    Json& item = result["bodies"][b];
    item["name"] = body.name;
    if (const auto* circle = std::get_if<geometry::Circle>(&body.shape)) {
      item["circle"] = {{"centre", {circle->centre.x, circle->centre.y}},
                        {"radius", circle->radius}};
    } else if (domain.files[b].empty()) {
      item["polygon"] =
          points_json(std::get<std::vector<geometry::Path>>(body.shape).front().points);
    } else {
      item["sparta"] = io::as_utf8(domain.files[b].string());
    }
  }
  return result;
}

Json wall_json(const Wall& wall, const physics::Mixture& gas) {
  Json result = {{"type", "wall"}};
  const WallTemperature& temperature = wall.temperature;
  if (temperature.values.size() > 1) {
    result["temperature"] = {{temperature.axis == 0 ? "x" : "y", temperature.positions},
                             {"values", temperature.values}};
  } else if (temperature.values.front() > 0) {
    result["temperature"] = temperature.values.front();
  }
  result["velocity"] = wall.velocity;
  if (wall.spin != 0) result["spin"] = wall.spin;
  io::add_surface(result, wall.surface, gas);
  return result;
}

Json rule_json(const Boundary& boundary, const physics::Mixture& gas) {
  return base::match(
      boundary.rule, [&](const Wall& wall) { return wall_json(wall, gas); },
      [&](const cases::Inflow& inflow) {
        Json result = {{"type", "inflow"}};
        result.update(io::state_json(inflow.state.value(), gas));
        return result;
      },
      [&](const Opening& opening) {
        Json result = {{"type", "pressure"},
                       {"pressure", opening.pressure},
                       {"temperature", opening.reservoir.temperature}};
        if (!gas.ids().empty())
          result["fractions"] = io::fractions_json(opening.reservoir.fractions, gas);
        return result;
      },
      [](walls::Periodic) {
        return Json{{"type", "periodic"}};
      },
      [](cases::Vacuum) {
        return Json{{"type", "vacuum"}};
      },
      [](cases::Mirror) {
        return Json{{"type", "symmetry"}};
      });
}

Json accuracy_json(const std::map<std::string, double>& accuracy, const physics::Mixture& gas) {
  const double first = accuracy.begin()->second;
  const auto same = std::ranges::count_if(accuracy, [&](auto& one) { return one.second == first; });
  return same == std::ssize(judged_columns_of(gas)) ? Json(first) : Json(accuracy);
}

// Takes in lists of plain values, with their lengths.
class ShapeHash {
 public:
  template <class Value>
  void add(const std::vector<Value>& values) {
    hash_ = XXH3_64bits_withSeed(values.data(), values.size() * sizeof(Value), hash_);
  }
  std::string text() const { return fmt::format("{:016x}", hash_); }

 private:
  std::uint64_t hash_ = 0;
};

}  // namespace

Json case_json(const Case& input) {
  const Problem& problem = input.problem;
  const Settings& settings = problem.settings;
  io::Case slab;
  slab.problem = shared_with_slab(problem);
  Json parts = io::case_json(slab);
  if (settings.speeds) parts["velocity"]["speeds"] = *settings.speeds;
  if (settings.angles) parts["velocity"]["angles"] = *settings.angles;
  parts["domain"] =
      std::visit([](const auto& domain) { return domain_json(domain); }, problem.domain);
  if (settings.degree) parts["domain"]["degree"] = *settings.degree;
  if (settings.refinement) parts["domain"]["refinement"] = *settings.refinement;
  for (const Boundary& boundary : problem.boundaries) {
    parts["boundaries"][boundary.name] = rule_json(boundary, problem.gas);
  }
  if (!settings.accuracy.empty())
    parts["solve"]["accuracy"] = accuracy_json(settings.accuracy, problem.gas);
  if (problem.acceleration != physics::Vector3{})
    parts["force"] = io::force_json({problem.acceleration});
  if (!settings.at.empty()) parts["output"]["at"] = points_json(settings.at);

  Json document;
  for (const char* key : {"gas", "collision", "velocity", "domain", "boundaries", "initial",
                          "force", "solve", "output"}) {
    if (parts.contains(key)) document[key] = std::move(parts[key]);
  }
  return document;
}

std::string geometry_hash(const Problem& problem) {
  ShapeHash hash;
  if (const auto* file = std::get_if<MeshFile>(&problem.domain)) {
    hash.add(file->mesh->vertices);
    hash.add(file->mesh->cells);
    std::vector<double> edges;
    for (const geometry::BoundaryEdge& edge : file->mesh->edges) {
      edges.insert(edges.end(), {1.0 * edge.from, 1.0 * edge.to, 1.0 * edge.boundary, edge.bulge.x,
                                 edge.bulge.y});
    }
    hash.add(edges);
    return hash.text();
  }
  const auto& domain = std::get<CutBox>(problem.domain);
  hash.add(std::vector{domain.box.low, domain.box.high});
  for (const geometry::Body& body : domain.bodies) {
    if (const auto* circle = std::get_if<geometry::Circle>(&body.shape)) {
      hash.add(std::vector{circle->centre.x, circle->centre.y, circle->radius});
      continue;
    }
    std::vector<int> closed;
    for (const geometry::Path& path : std::get<std::vector<geometry::Path>>(body.shape)) {
      hash.add(path.points);
      closed.push_back(path.closed);
    }
    hash.add(closed);
  }
  return hash.text();
}

}  // namespace burnett::plane_io
