// Planar cases: what they read as, and the message for each mistake.
#include "plane_io/case.hpp"

#include <nlohmann/json.hpp>

#include "base/child_process.hpp"
#include "plane_io/samples.hpp"

namespace burnett::test {
namespace {

using Overrides = std::vector<std::string>;

const io::CaseText plain_box{"box",
                             R"({"gas": {"name": "argon"}, "domain": {"x": [0, 4], "y": [0, 2]},
  "initial": {"type": "maxwellian", "density": 1e-6, "temperature": 300, "velocity": [10, 0, 0]}})",
                             ""};

plane_io::Case sample_case(const char* name, const Overrides& overrides = {}) {
  return plane_io::read_case(io::load_case(planar_samples / name), overrides);
}

std::string all_sides(const std::string& across_x, const std::string& across_y) {
  return replaced(
      replaced(R"(boundaries={"left": X, "right": X, "bottom": Y, "top": Y})", "X", across_x), "Y",
      across_y);
}

TEST_CASE("a box with bodies") {
  const plane_io::Case input = sample_case("bodies.json");
  const plane_io::Problem& problem = input.problem;
  CHECK(input.warnings.empty());
  CHECK(area_of(std::get<plane_io::CutBox>(problem.domain).outline) == about(7.375 - pi / 16));
  REQUIRE(problem.boundaries.size() == 7);
  CHECK(std::get<cases::Inflow>(problem.boundaries[0].rule).state == problem.initial);
  const auto& top = std::get<plane_io::Wall>(problem.boundaries[3].rule);
  CHECK(top.temperature.at({0, 2}) == 300);
  CHECK(top.temperature.at({2.5, 2}) == 450);
  CHECK(top.temperature.at({3, 2}) == 500);
  CHECK(problem.boundaries[4].name == "Rotor \"A\" <&>");
  CHECK(std::get<plane_io::Wall>(problem.boundaries[4].rule).velocity_at({2.5, 1.5}) ==
        physics::Vector3{-25, 0, 0});
  CHECK(problem.settings.angles == 32);
  CHECK(problem.settings.accuracy == std::map<std::string, double>{{"force", 0.01}});
}

TEST_CASE("a mesh file, whose circles may spin") {
  const plane_io::Problem problem = sample_case("ring.json").problem;
  CHECK(area_of(*std::get<plane_io::MeshFile>(problem.domain).mesh) == about(0.75e-6 * pi, 1e-4));
  CHECK(length(std::get<plane_io::Wall>(problem.boundaries[0].rule).axle) < 1e-12);
  CHECK(std::get<cases::Inflow>(problem.boundaries[2].rule).state == problem.initial);
  CHECK(problem.settings.accuracy.size() == plane_io::judged_columns.size());
}

TEST_CASE("a written case keeps every key, and reads back from any folder") {
  for (const char* name : {"bodies.json", "ring.json"}) {
    const plane_io::Case input = sample_case(name);
    const io::Json written = case_json(input), given = io::parse_json(planar_sample(name));
    const plane_io::Case again = plane_io::read_case({"again", written.dump(), "nowhere"});
    CHECK(case_json(again).dump() == written.dump());
    CHECK(geometry_hash(again.problem) == geometry_hash(input.problem));
    for (const char* section : {"collision", "velocity", "solve", "output"}) {
      if (!given.contains(section)) continue;
      for (const auto& member : given[section].items()) {
        if (member.key() != "method")
          CHECK((written.at(section).at(member.key()) == member.value()));
      }
    }
  }
}

TEST_CASE("the hash follows the shape and nothing else") {
  const auto hash = [](const char* name, const Overrides& overrides) {
    return geometry_hash(sample_case(name, overrides).problem);
  };
  CHECK(hash("bodies.json", {}) == hash("bodies.json", {"domain.refinement=3", "gas.name=neon"}));
  CHECK(hash("bodies.json", {}) != hash("bodies.json", {"domain.bodies.0.circle.radius=0.2"}));
  CHECK(hash("bodies.json", {}) != hash("bodies.json", {"domain.bodies.1.polygon.2.1=0.3"}));
  CHECK(hash("ring.json", {}) != hash("ring.json", {"domain.scale=0.002"}));
}

TEST_CASE("slabs and planar cases are told apart") {
  CHECK(io::is_planar(plain_box, {}));
  CHECK(io::is_planar(plain_box, {"domain.y=null", "domain.MESH=a.msh"}));
  CHECK(!io::is_planar(plain_box, {"domain.y=null"}));
  CHECK(!io::is_planar({"list", "[1]", ""}, {}));
  check_refused([] { io::read_case(plain_box); }, {"planar case", "burnett run"});
  for (const char* key : {"domain.bodies=[]", "boundaries.top.type=vacuum"}) {
    check_refused([&] { io::read_case(plain_box, {"domain.y=null", key}); }, {"lacks domain.y"});
  }
}

TEST_CASE("an anticlockwise SPARTA loop is a solid, with a warning") {
  const base::TemporaryFolder folder;
  base::write_file(folder.path() / "a.surf",
                   "\n3 lines\nLines\n\n1 1 1 2 1\n2 2 1 1 1.5\n3 1 1.5 1 1\n");
  const plane_io::Case input = plane_io::read_case(
      {"box", plain_box.bytes, folder.path()},
      {R"(domain.bodies=[{"name": "a", "sparta": "a.surf"}])", "boundaries.a.type=symmetry"});
  CHECK(base::has_code(input.warnings, "inside_out"));
  CHECK(area_of(std::get<plane_io::CutBox>(input.problem.domain).outline) == 7.75);
}

TEST_CASE("mistakes in a case with bodies") {
  const std::vector<std::pair<std::string, std::vector<std::string>>> mistakes = {
      {"solve.end_time=1", {"solve.end_time: only a slab", "steady"}},
      {"solve.method=march", {"solve.method: must be \"steady\""}},
      {"solve.accuracy={}", {"must name a column"}},
      {"domain.cells=9", {"domain.cells: only a slab", "domain.refinement"}},
      {"velocity.M=9", {"velocity.M: only a slab", "velocity.speeds"}},
      {"output.x=[1]", {"output.x: only a slab", "output.at"}},
      {"velocity.angles=7", {"from 8 to 1024"}},
      {"velocity.speeds=2", {"from 3 to 128"}},
      {"collision.M0=2", {"from 3 to"}},
      {"initial.type=sum", {"initial.type: must be \"maxwellian\""}},
      {"domain.x=null", {"domain.x: is missing"}},
      {"domain.y=[0, 1e-9]", {"domain.y: its length", "millionth"}},
      {"domain.scale=2", {"domain.scale: has no effect without domain.mesh"}},
      {"domain.mesh=ring41.msh", {"domain.x: has no effect with domain.mesh"}},
      {"domain.bodies.1.name=Top", {"domain.bodies[1].name", "already the name"}},
      {"domain.bodies.0.sparta=a", {"contradicts"}},
      {"domain.bodies.2.sparta=none.surf", {"domain.bodies[2].sparta", "none.surf"}},
      {"domain.bodies.0.circle.centre.0=1.6", {"domain.bodies: ", "overlaps", "blocks"}},
      {"boundaries.step=null", {"boundaries.step: is missing; each body"}},
      {"boundaries.stap.type=vacuum", {"boundaries.stap", "did you mean \"step\"?"}},
      {R"(boundaries.step={"type": "periodic"})", {"boundaries.step.type", "only the sides"}},
      {"boundaries.step.spin=1", {"boundaries.step.spin: has no effect"}},
      {"boundaries.blocks.spin=1", {"boundaries.blocks.spin: only a circle"}},
      {"boundaries.top.velocity.1=0.1", {"boundaries.top.velocity: must lie along the wall"}},
      {R"(boundaries.rotor "a" <&>.velocity.0=1)", {"must lie along the wall", "spin"}},
      {R"(boundaries.rotor "a" <&>.spin=1e9)", {"the speed that follows"}},
      {"boundaries.top.temperature.values=[300]", {"temperature.values: must be a list of 2"}},
      {"boundaries.top.temperature.times=[0, 1]", {"vary in time"}},
      {"boundaries.right.type=periodic", {"boundaries.left: must have the type \"periodic\""}},
      {"output.at.1=[2.5, 1.4]", {"output.at[1]: (2.5, 1.4) is inside the body \"Rotor"}},
      {"output.at.0=[2.9, 0]", {"output.at[0]", "inside the body \"blocks\""}},
      {"output.at.2=[4, 2.1]", {"output.at[2]", "outside the box"}}};
  for (const auto& mistake : mistakes) {
    check_refused([&] { sample_case("bodies.json", {mistake.first}); }, mistake.second);
  }
  check_refused(
      [] {
        sample_case("bodies.json",
                    {"boundaries.right.type=periodic", "boundaries.left.type=periodic"});
      },
      {"is open over [0.25, 2], but right over [0, 2]"});
}

TEST_CASE("mistakes in a case with a mesh") {
  const auto refused = [](const char* change, const std::vector<std::string>& parts) {
    check_refused([&] { sample_case("ring.json", {change}); }, parts);
  };
  refused("domain.mesh=ring.geo", {"domain.mesh: ", "ring.geo: this is not a Gmsh mesh"});
  refused("boundaries.stator=null", {"boundaries.stator: is missing; each physical curve"});
  refused("boundaries.statr.type=vacuum", {"did you mean \"stator\"?"});
  refused("boundaries.seam.type=symmetry", {"boundaries.seam", "inside the gas"});
  refused(R"(boundaries.stator={"type": "periodic"})", {"only the sides of a box"});
  refused("boundaries.stator.velocity.1=5", {"must lie along the wall"});
}

TEST_CASE("a case needs a steady state") {
  const std::string vacuum = R"({"type": "vacuum"})", mirror = R"({"type": "symmetry"})",
                    periodic = R"({"type": "periodic"})",
                    wall = R"({"type": "wall", "temperature": 300})";
  const auto read = [](const std::string& sides) { plane_io::read_case(plain_box, {sides}); };
  check_refused([&] { read(all_sides(vacuum, wall)); }, {"drains into the vacuum"});
  check_refused([&] { read(all_sides(mirror, periodic)); }, {"initial.velocity: crosses"});
  CHECK_NOTHROW(read(all_sides(periodic, mirror)));
  CHECK_NOTHROW(read(all_sides(mirror, wall)));
  // The default inflow on the left is covered.
  check_refused(
      [&] {
        plane_io::read_case(
            plain_box, {all_sides(vacuum, wall), "boundaries.left=null", "boundaries.a=" + wall,
                        R"(domain.bodies=[{"name": "a", "polygon": [[0, 0], [1, 0], [0, 2]]}])"});
      },
      {"drains into the vacuum"});
}

TEST_CASE("damaged planar cases") {
  for (const char* name : {"bodies.json", "ring.json"}) {
    check_mutations(fuzz::planar_case, planar_sample(name), 1000);
  }
}

}  // namespace
}  // namespace burnett::test
