// Each mistake is refused with the file, the key or line, and what would be right.
#include "io/case.hpp"
#include "io/helpers.hpp"
#include "io/profile_csv.hpp"
#include "io/sparta_files.hpp"

namespace burnett::test {
namespace {

void check_text(const std::string& text, std::vector<std::string> parts) {
  parts.emplace_back("my.json: ");
  check_refused([&] { io::read_case({"my.json", text, ""}); }, parts);
}

TEST_CASE("broken JSON") {
  check_text(" \n", {"empty"});
  check_text("[1]", {"must be an object"});
  check_text("{}", {"gas: is missing"});
  check_text("{\n/* a\nb */\"gas\": {\"mass\": NaN}}", {"line 3", "gas.mass", "finite number"});
  check_text(R"({"gas": {"mass": -Infinity}})", {"gas.mass", "finite number"});
  check_text(R"({"gas": {"mass": 1e999}})", {"gas.mass", "finite number"});
  check_text("{\"gas\": {}\n\"initial\": {}}", {"line 2", "expected '}'"});
  check_text(R"({"gas": {"eta": 10,5}})", {"line 1", "gas.eta"});
  check_text(R"({"gas": [,]})", {"line 1"});
  check_text(R"({"gas": [1,,]})", {"line 1"});
  check_text(R"({"gas": 1/**/0})", {"line 1"});
  check_text("{} /* open", {"line 1"});
  check_text("{}\n{}", {"line 2"});
  check_text(R"({"gas": {"name": "neon", "name": "neon"}})", {"gas.name: duplicate"});
  check_text(R"({"gas": {}, "GAS": {}})", {"GAS: duplicate"});
}

TEST_CASE("limits on the document") {
  check_text(std::string(100'000, '['), {"nesting", "16"});
  std::string keys;
  for (int i = 0; i < 300; ++i) keys += '"' + std::to_string(i) + "\": 0,";
  check_text('{' + keys + '}', {"at most 256 keys"});
  check_text(std::string(io::limits::text_bytes + 1, ' '), {"at most 67108864 bytes"});
}

TEST_CASE("wrong keys, types, ranges and units") {
  check_mistakes(
      shipped_cases / "fourier_r4_kn0.1.json",
      {{{"colision.M0=4"}, {"colision: unknown key", "did you mean \"collision\""}},
       {{"velocity.center=[0,0,0]"}, {"did you mean \"centre\""}},
       {{"solve.tol=1"}, {"did you mean \"tolerance\""}},
       {{"boundaries.left.accomodation=1"}, {"did you mean \"accommodation\""}},
       {{"domain.scheme=weno"}, {"domain.scheme: must be one of dg, weno5, muscl", "is \"weno5\""}},
       {{"domain.cells=2.7"}, {"domain.cells: must be a whole number from 1 to 1000000, not 2.7"}},
       {{"domain.cells=-1"}, {"domain.cells: must be a whole"}},
       {{"domain.cells=4294967306"}, {"domain.cells: must be a whole"}},
       {{"domain.cells=true"}, {"domain.cells: must be a whole"}},
       {{"domain=3"}, {"domain: must be an object"}},
       {{"domain.x=[1,0]"}, {"domain.x: must be strictly increasing"}},
       {{"domain.x=[0,1,2]"}, {"domain.x: must be a list of 2"}},
       {{"collision.M0=41"}, {"collision.M0: must be a whole number from 2 to 40"}},
       {{"gas.diameter=4.17"}, {"gas.diameter: must be from 1e-11 to 5e-09 m", "SI"}},
       {{"gas.mass=40"}, {"gas.mass: must be", "kg"}},
       {{"gas.mass=6.63e-23"}, {"gas.mass: must be", "kg"}},
       {{"gas.diameter=null", "gas.viscosity=21.2"}, {"gas.viscosity: must be", "Pa s"}},
       {{"gas.diameter=null", "gas.kappa=1"}, {"gas.kappa: 1 gives molecules of about"}},
       {{"gas.diameter=null"}, {"gas: needs one of diameter, viscosity, kappa"}},
       {{"gas.eta=3"}, {"gas.eta: must be", "above 3"}},
       {{"gas.eta=\"10\""}, {"gas.eta: must be a number, without quotes"}},
       {{"gas.eta=nan"}, {"gas.eta: must be a number"}},
       {{R"(gas={"name": "air"})"}, {"gas.name: must be one of argon, helium"}},
       {{"initial.density=1e20"}, {"initial.density: must be", "kg/m^3"}},
       {{"initial.temperature=-20"}, {"initial.temperature: must be", " K"}},
       {{"initial.temperature=null"}, {"initial.temperature: is missing; give a number in K"}},
       {{"boundaries.left.accommodation=80"}, {"accommodation: must be from 0 to 1"}},
       {{"solve.tolerance=0"}, {"solve.tolerance: must be above 0"}},
       {{"collision.M0"}, {"KEY=VALUE"}},
       {{"collision..M0=3"}, {"dotted path"}},
       {{"collision.M0="}, {"value is missing"}},
       {{"collision.M0.x=1"}, {"10 has no key"}},
       {{"domain.x.2=1"}, {"has no item 2"}}});
}

TEST_CASE("keys that contradict each other or have no effect") {
  const std::string ramp = R"({"times": [0, 1], "values": [300, 400]})";
  check_mistakes(
      shipped_cases / "fourier_r4_kn0.1.json",
      {{{"gas.viscosity=2e-5"}, {"gas.viscosity: contradicts gas.diameter"}},
       {{"gas.name=argon"}, {"gas.model: contradicts gas.name"}},
       {{"gas.model=null", "gas.name=argon"}, {"gas.eta: has no effect with gas.name"}},
       {{"gas.omega=0.8"}, {"gas.omega: has no effect with gas.model \"ipl\""}},
       {{"collision.tail=collision_frequency"}, {"collision.tail: an inverse power law"}},
       {{"velocity.M=9"}, {"velocity.M: must be at least collision.M0 = 10"}},
       {{"velocity.basis=half_range"}, {"velocity.M: has no effect"}},
       {{"velocity.nodes=12"}, {"velocity.nodes: has no effect"}},
       {{R"(velocity={"nodes": 10})"}, {"velocity.nodes: must exceed collision.M0 = 10"}},
       {{"domain.knudsen=1"}, {"domain.knudsen: contradicts domain.x"}},
       {{"domain=null"}, {"domain: needs x"}},
       {{"domain.scheme=weno5"}, {"domain.degree: has no effect"}},
       {{"domain.scheme=muscl", "domain.degree=null", "solve.method=steady"},
        {"solve.method: \"steady\" needs", "use \"march\""}},
       {{"solve.end_time=1"}, {"solve.end_time: has no effect"}},
       {{"solve.method=steady", "solve.cfl=0.1"}, {"solve.cfl: has no effect"}},
       {{"solve.method=transient"}, {"solve.end_time: is missing"}},
       {{"solve.method=null", "solve.end_time=1"}, {"solve.tolerance: has no effect"}},
       {{"output.times=[0]"}, {"output.times: has no effect"}},
       {{"output.x=[0]", "output.points=3"}, {"output.points: contradicts output.x"}},
       {{"output.x=[0, 1]"}, {"output.x: 1 m is outside the domain", "0.046228"}},
       {{"output.distribution=[-1]"}, {"output.distribution: -1 m is outside"}},
       {{"initial.pressure=1"}, {"initial.pressure: contradicts initial.density"}},
       {{"initial.mach=2"}, {"initial.mach: has no effect with initial.type \"maxwellian\""}},
       {{"initial.type=steady_shock", "initial.mach=2"}, {"boundaries.left.type: a steady_shock"}},
       {{R"(boundaries.left={"type": "periodic"})"}, {"boundaries.right: must have the type"}},
       {{"boundaries.left.type=periodic"}, {"boundaries.left.temperature: has no effect"}},
       {{"boundaries.left.type=vacuum"}, {"temperature: has no effect with type \"vacuum\""}},
       {{"boundaries.left.type=symmetry"}, {"temperature: has no effect with type \"symmetry\""}},
       {{"boundaries.left.type=inflow"}, {"boundaries.left: needs one of density"}},
       {{"boundaries.left.density=1"}, {"boundaries.left.density: has no effect"}},
       {{"boundaries.left.velocity=[1,0,0]"}, {"boundaries.left.velocity[0]: must be 0"}},
       {{"boundaries.left.temperature=" + ramp}, {"boundaries.left.temperature: varies in time"}}});
  check_mistakes(
      samples / "moving_walls.json",
      {{{"boundaries.right.temperature.amplitude=-300"},
        {"temperature.amplitude: the value", " K"}},
       {{"boundaries.left.temperature.mean=1"}, {"temperature.mean: has no effect"}},
       {{"boundaries.left.temperature.values=[1]"}, {"values: must be a list of 2"}},
       {{"boundaries.left.velocity.amplitude.0=1"}, {"velocity.amplitude[0]: must be 0"}},
       {{"output.times=[1]"}, {"output.times: 1 s is after solve.end_time"}},
       {{"output.times=[1e-6, 1e-6]"}, {"output.times: must be strictly increasing"}}});
  check_mistakes(samples / "relaxation.json", {{{"output.points=3"}, {"homogeneous"}}});
}

TEST_CASE("wrong initial states") {
  check_mistakes(shipped_cases / "argon_shock.json",
                 {{{"initial.mach=1"}, {"initial.mach: must be above 1"}},
                  {{"initial.velocity=[1,0,0]"}, {"initial.velocity: has no effect"}}});
  check_mistakes(shipped_cases / "two_shocks.json",
                 {{{"initial.shocks.0.direction=left"}, {"initial.shocks: each shock", "face"}},
                  {{"initial.shocks.1.position=5"}, {"position: 5 m is outside the domain"}},
                  {{"initial.velocity=[1,0,0]"}, {"initial.velocity: the shocks run into"}}});
  check_mistakes(samples / "shock_tube.json",
                 {{{"initial.breaks=[0, 0.05]"}, {"initial.states: must have 3 states"}},
                  {{"initial.breaks=[0.1]"}, {"initial.breaks: 0.1 m is at the very end"}},
                  {{"initial.states.1.density=1"}, {"initial.states[1].pressure: contradicts"}}});
  check_mistakes(samples / "bump.json",
                 {{{"domain.x=[-0.01, 0.02]"}, {"initial.file: the profile", "does not cover"}},
                  {{"initial.file=none.csv"}, {"initial.file: cannot read", "none.csv"}},
                  {{"initial.file=gases.vss"}, {"gases.vss: found no header"}}});
}

TEST_CASE("wrong SPARTA files") {
  check_mistakes(samples / "bump.json",
                 {{{"gas.sparta.id=N2"}, {"gases.species: line 5: N2 is polyatomic", "monatomic"}},
                  {{"gas.sparta.id=co"}, {"could be \"Co\" or \"CO\""}},
                  {{"gas.sparta.id=Xe"}, {"no species \"Xe\"", "the file has N2, Ar, Co, CO"}},
                  {{"gas.sparta.species_file=gases.vss"}, {"gases.vss: line 5: the mass must be"}},
                  {{"gas.sparta.vss_file=gases.species"}, {"line 9: a line has 4 numbers"}}});
  check_refused([] { io::parse_vss_record(contents(samples / "gases.vss"), "He"); },
                {"only in pairs"});
  const auto check_line = [](const std::string& line, const std::string& message) {
    check_refused([&] { io::parse_vss_record("Ar 4e-10 0.8 273 1\n" + line, "Ar"); },
                  {"line 2: " + message});
  };
  check_line("Ar 4.11 0.8 273 1", "the diameter must be from");
  check_line("Ar 4,1e-10 0.8 273 1", "the diameter must be a finite number");
  check_line("Ar NaN 0.8 273 1", "the diameter must be a finite number");
  check_line("Ar 4e-10 0.31 273 1", "omega must be from 0.5");
  check_line("Ar 4e-10 0.8 273", "the line ends before the alpha");
}

TEST_CASE("wrong or ambiguous profiles") {
  base::Diagnostics warnings;
  const auto check = [&](const std::string& text, const std::vector<std::string>& parts) {
    check_refused([&] { io::parse_profile(text, warnings); }, parts);
  };
  const std::string start = "x,rho,T\n0,1e-5,300\n";
  check("", {"empty"});
  check(start, {"at least 2 rows"});
  check("title\nx,density,T\n0,1,300\n", {"line 2: the column rho is missing"});
  check("x,rho,T,RHO\n", {"two columns are named rho"});
  check("x [mm],rho,T\n", {"\"x [mm]\" must be in m"});
  check("x (\u00B5m),rho,T\n", {"must be in m"});
  check("x,rho,T (\u00B0C)\n", {"must be in K"});
  check(start + "\n1,nan,300\n", {"line 4: column rho: must be a finite number"});
  check(start + "1,,300\n", {"line 3: column rho"});
  check(start + "1,1e-5,-3\n", {"line 3: column T: must be from"});
  check(start + "1,1e-5\n", {"line 3: the row has 2 fields"});
  check(start + "0,5,1e-5,300\n", {"line 3", "decimal commas need semicolons"});
  check(start + "0,1e-5,300\n", {"line 3", "each x once"});
  check(start + "2,1e-5,300\n1,1e-5,300\n", {"line 4", "sort the rows"});
  check(start + "1,\"1e-5,300\n", {"line 3", "never closed"});
  check(start + "1,1e-5,\"1,300\"\n", {"thousands separator"});
  check("x;rho;T\n0;1,5e-5;300\n1;1e-5;1.300\n", {"\"1.300\" could have", "thousands"});
  check("x;rho;T\n0;1,5e-5;300\n1;1e-5;1.300,5\n", {"line 3", "without thousands separators"});
  check("x;rho;T\n0;1.5e-5;300,5\n1;1e-5;1,300\n", {"\"1,300\" could have"});
  for (const std::string cell : {"#N/A", "#DIV/0!", "\"#REF!\"", "####"}) {
    check(start + cell + ",1e-5,300\n2,1e-5,300\n", {"line 3: column x: must be a finite number"});
  }
  CHECK(warnings.empty());
  io::parse_profile("x,rho,T,u\n0,1,300,5\n1,1,300,5\n", warnings);
  CHECK(warnings.size() == 1);
}

}  // namespace
}  // namespace burnett::test
