// From the text of a planar case, and the overrides of the command line, to a problem.
#include <nlohmann/json.hpp>

#include "case/names.hpp"
#include "io/case_sections.hpp"
#include "io/text.hpp"
#include "plane_io/case_sections.hpp"

namespace burnett::plane_io {
namespace {

physics::GasState read_uniform_state(const io::CaseNode& node, const physics::Mixture& gas) {
  const auto type = node.find("type");
  if (type && type->choice(cases::names::initial) != 0) {
    type->fail("must be \"maxwellian\" in a planar case, which starts from a uniform gas");
  }
  node.allow(io::with_state_keys({"type"}));
  node.at("type", "\"maxwellian\"");
  return io::read_state(node, gas);
}

physics::Vector3 read_acceleration(const io::CaseNode& node) {
  const physics::Force force = io::read_force(node);
  if (force.pressure_gradient != 0) {
    node.at("pressure_gradient", "")
        .fail(
            "only a slab takes a gradient; in the plane, give the channel's ends the type "
            "\"pressure\", or make them periodic and give force.acceleration");
  }
  if (force.temperature_gradient != 0) {
    node.at("temperature_gradient", "")
        .fail(
            "only a slab takes a gradient; in the plane, let the walls' temperature vary along "
            "them");
  }
  return force.acceleration;
}

void read_planar_document(const io::CaseNode& root, const std::filesystem::path& folder,
                          Case& result) {
  root.allow({"gas", "collision", "velocity", "domain", "boundaries", "initial", "force", "solve",
              "output", "$schema"});
  Problem& problem = result.problem;
  problem.gas =
      io::read_gas(root.at("gas", R"(a gas, such as {"name": "argon"})"), folder, result.warnings);
  problem.initial =
      read_uniform_state(root.at("initial", "the initial state, with its type"), problem.gas);
  problem.settings = read_settings(root, problem.gas);
  if (const auto force = root.find("force")) problem.acceleration = read_acceleration(*force);
  const BoundaryNames names = read_domain(root.at("domain", "x and y, or a mesh"), folder, result);
  read_boundaries(root, names, problem);
  check_consistency(problem);
}

}  // namespace

Case read_case(const io::CaseText& text, const std::vector<std::string>& overrides) {
  const io::Json document = io::case_document(text, overrides);
  Case result;
  result.name = io::case_name(text, overrides);
  io::located(result.name,
              [&] { read_planar_document(io::CaseNode(document), text.folder, result); });
  return result;
}

}  // namespace burnett::plane_io
