// What the case reader makes of good input.
#include "io/case.hpp"

#include <nlohmann/json.hpp>
#include <numbers>

#include "io/helpers.hpp"
#include "support/near.hpp"

namespace burnett::test {
namespace {

cases::Problem read(const std::filesystem::path& file,
                    const std::vector<std::string>& overrides = {}) {
  return io::read_case(io::load_case(file), overrides).problem;
}

TEST_CASE("each key reaches its field") {
  const cases::Problem problem = read(samples / "moving_walls.json");
  CHECK(problem.gas.species(0).model.eta == 10);
  CHECK(problem.gas.species(0).measure == physics::Gas::Measure::kappa);
  CHECK(problem.gas.species(0).size == 4.657e-105);
  CHECK(problem.gas.species(0).reference_temperature == 273.15);
  CHECK(problem.collision.M0 == 4);
  CHECK(problem.collision.tail == collision::Tail::spectral_radius);
  CHECK(problem.velocity.basis == velocity::BasisKind::half_range);
  CHECK(problem.velocity.nodes == 6);
  CHECK(problem.velocity.temperature == 350);
  CHECK(problem.domain->knudsen == 0.5);
  CHECK(problem.domain->cells == 4);
  CHECK(problem.domain->degree == 1);
  CHECK(problem.domain->spacing == cases::Spacing::refined);
  CHECK(problem.solve.method == solvers::Method::transient);
  CHECK(problem.solve.end_time == 4e-5);
  CHECK(problem.solve.cfl == 0.1);
  CHECK(problem.solve.max_steps == 100'000'000);
  CHECK(problem.output.points == 5);
  CHECK(problem.output.checkpoint_seconds == 60);
  CHECK(std::get<cases::UniformGas>(problem.initial).state.density == 6.63e-26 * 1.4e20);

  // Exact but for round-off: midpoints of ramps, and crests of waves.
  const auto &left = std::get<physics::Wall>(*problem.left),
             &right = std::get<physics::Wall>(*problem.right);
  CHECK(left.accommodation() == 0.8);
  CHECK(right.accommodation() == 1);
  CHECK_RELATIVE(left.temperature.at(5e-6), 350, 1e-15);
  CHECK_RELATIVE(left.velocity_y.at(1.25e-5), 60, 1e-15);
  CHECK(std::get<double>(left.velocity_z.form) == 0);
  CHECK_RELATIVE(right.temperature.at(2.5e-5), 320, 1e-15);
  CHECK(right.velocity_y.at(1) == -30);
  CHECK_RELATIVE(right.velocity_z.at(1e-5), 20, 1e-15);
}

TEST_CASE("a pressure gives the density of an ideal gas") {
  const auto parts =
      std::get<physics::SumOfStates>(read(samples / "relaxation.json").initial).parts;
  CHECK_RELATIVE(parts[0].density, 0.5 * 6.63e-26 / (1.380649e-23 * 300), 1e-15);
  CHECK(parts[1].velocity == physics::Vector3{-100, 20, 0});
}

TEST_CASE("a profile and a SPARTA gas are found beside the case") {
  const cases::Problem problem = read(samples / "bump.json");
  CHECK(problem.gas.species(0).mass == 6.64e-26);  // the first record
  CHECK(problem.gas.species(0).size == 4e-10);     // the last one, which is the pair Ar Ar
  CHECK(problem.gas.species(0).reference_temperature == 300);
  CHECK(problem.gas.species(0).model.omega == 0.81);
  CHECK(problem.gas.species(0).model.alpha == 1.4);
  const auto& profile = std::get<physics::GasProfile>(problem.initial);
  CHECK(profile.x == std::vector{-0.01, -0.005, 0.0, 0.005, 0.01});
  CHECK(profile.states[1].density == 1.25e-5);
  CHECK(profile.states[1].temperature == 320.5);
  CHECK(profile.states[1].velocity == physics::Vector3{12.5, -3, 0});
  CHECK(read(samples / "bump.json", {"gas.sparta.id=Co"}).gas.species(0).mass == 9.79e-26);
}

TEST_CASE("a profile at the centres of cells serves, with a warning") {
  const io::CaseText text = io::load_case(samples / "bump.json");
  CHECK(io::read_case(text).warnings.empty());
  CHECK(io::read_case(text, {"domain.x=[-0.012, 0.012]"}).warnings.size() == 1);
}

TEST_CASE("the named gases have their measured viscosities, and a source for each constant") {
  const io::Json data = io::parse_json(contents(BURNETT_SOURCE_DIR "/data/gases.json"));
  REQUIRE(data["gases"].size() == 5);
  for (const auto& entry : data["gases"].items()) {
    INFO(entry.key());
    const physics::Gas gas =
        read(shipped_cases / "argon_shock.json", {"gas.name=" + entry.key()}).gas.species(0);
    const io::Json& constants = entry.value();
    CHECK(gas.mass == constants["mass"]["value"].get<double>());
    CHECK(gas.size == constants["diameter"]["value"].get<double>());
    const double a = gas.model.alpha, w = gas.model.omega, T = gas.reference_temperature;
    const double viscosity =
        5 * (a + 1) * (a + 2) *
        std::sqrt(gas.mass * physics::boltzmann_constant * T / std::numbers::pi) /
        (4 * a * (5 - 2 * w) * (7 - 2 * w) * gas.size * gas.size);
    // A VHS diameter in place of the VSS one would lower these by 2.5 to 3%.
    CHECK_RELATIVE(viscosity * std::pow(300 / T, w),
                   constants["measured_viscosity_at_300_K"]["value"].get<double>(), 0.02);
    for (const io::Json& constant : constants) {
      if (!constant.is_object()) continue;
      const auto source = constant.at("source").get<std::string>();
      CHECK(data["sources"].contains(source.substr(0, source.find(','))));
      CHECK(constant.contains("unit"));
    }
  }
}

TEST_CASE("overrides set, add and remove") {
  const cases::Problem problem =
      read(shipped_cases / "fourier_r4_kn0.1.json",
           {"Collision.m0 = 7", "collision.M0=8", "domain.x=null", "domain.knudsen=2D0",
            "domain.spacing=refined", "output.points=3", "boundaries.right.velocity.1=250",
            "boundaries.right.velocity[2]=-1", "output.absent.deeper=null",
            R"(solve={"max_steps": 9})"});
  CHECK(problem.collision.M0 == 8);
  CHECK(!problem.domain->x);
  CHECK(problem.domain->knudsen == 2);
  CHECK(problem.domain->spacing == cases::Spacing::refined);
  CHECK(problem.output.points == 3);
  CHECK(std::get<physics::Wall>(*problem.right).velocity_y.at(0) == 250);
  CHECK(std::get<physics::Wall>(*problem.right).velocity_z.at(0) == -1);
  CHECK(!problem.solve.method);
  CHECK(problem.solve.max_steps == 9);
}

// Whether `whole` has every key of `part` with the same value.
bool includes(const io::Json& whole, const io::Json& part) {
  if (!part.is_structured()) return whole == part;
  for (const auto& member : part.items()) {
    const io::Json::json_pointer place("/" + member.key());
    if (!whole.contains(place) || !includes(whole[place], member.value())) return false;
  }
  return true;
}

TEST_CASE("a written case says what the file said, and reads back the same from anywhere") {
  for (const auto& file : case_files()) {
    INFO(file.string());
    const io::Json written = io::case_json(io::read_case(io::load_case(file)));
    const io::Json given = io::parse_json(contents(file));
    for (const char* section : {"collision", "velocity", "domain", "solve", "output"}) {
      if (given.contains(section)) CHECK(includes(written.at(section), given[section]));
    }
    CHECK(io::json_text(io::case_json(io::read_case({"again", io::json_text(written), "/"}))) ==
          io::json_text(written));
  }
  const auto paper = shipped_cases / "two_shocks.json";
  CHECK(includes(io::case_json(io::read_case(io::load_case(paper))),
                 io::parse_json(contents(paper))));
}

}  // namespace
}  // namespace burnett::test
