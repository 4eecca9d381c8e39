// Mixtures and potentials in a case: their laws, their fractions and their mistakes.
#include <fmt/format.h>

#include <cmath>
#include <numbers>

#include "io/helpers.hpp"
#include "io/profile_csv.hpp"
#include "support/near.hpp"
#include "table/potential.hpp"

namespace burnett::test {
namespace {

using Kind = table::GasModel::Kind;
using Fractions = std::vector<double>;

// Overrides that give the sample's two species these laws.
std::vector<std::string> species_laws(std::string_view first, std::string_view second) {
  return {fmt::format(R"(gas.mixture=[{{"id": "He", {}}}, {{"id": "Ar", {}}}])", first, second)};
}

physics::Gas unlike_law(std::string_view first, std::string_view second,
                        const std::string& pair = "") {
  std::vector<std::string> overrides = species_laws(first, second);
  if (!pair.empty()) overrides.push_back(R"(gas.pairs=[{"ids": ["ar", "He"], )" + pair + "}]");
  return read_twice(mixture_sample, overrides).gas.pair(0, 1);
}

constexpr std::string_view helium = R"("name": "helium")", argon = R"("name": "argon")",
                           real_argon = R"("name": "argon", "model": "ab_initio")",
                           tabulated =
                               R"("model": "potential", "file": "potential.csv", "mass": 6e-26)";

TEST_CASE("VSS pairs take SPARTA's means") {
  const physics::Gas pair = unlike_law(helium, argon);
  CHECK_RELATIVE(pair.size, 3.205e-10, 1e-15);
  CHECK_RELATIVE(pair.model.omega, 0.735, 1e-15);
  CHECK_RELATIVE(pair.model.alpha, 1.33, 1e-15);
  CHECK_RELATIVE(pair.reference_temperature, 273.075, 1e-15);
  CHECK_RELATIVE(pair.model.mass_ratio, 66.3 / 6.65, 1e-15);
}

TEST_CASE("twins collide with each other as with themselves, however their size is given") {
  for (const std::string law : {R"("model": "vss", "omega": 0.7, "alpha": 1.3, "viscosity": 2e-5)",
                                R"("model": "hard_sphere", "diameter": 4e-10)",
                                R"("model": "ipl", "eta": 7, "viscosity": 2e-5)",
                                R"("model": "ipl", "eta": 10, "kappa": 4.657e-105)",
                                R"("model": "lennard_jones", "sigma": 3e-10, "well_depth": 90)"}) {
    INFO(law);
    const std::string twin = law + R"(, "mass": 6e-26)";
    const physics::Mixture gas = read_twice(mixture_sample, species_laws(twin, twin)).gas;
    CHECK(table::same_collisions(gas.pair(0, 1).model.alone(), gas.species(0).model));
    CHECK(gas.pair(0, 1).measure == gas.species(0).measure);
    CHECK(gas.pair(0, 1).size == gas.species(0).size);
    CHECK(gas.pair(0, 1).well_depth == gas.species(0).well_depth);
  }
}

TEST_CASE("a viscosity counts as the diameter that has it") {
  const double diameter = 4e-10,
               momentum = std::sqrt(6e-26 * 1.380649e-23 * 273.15 / std::numbers::pi);
  const double viscosity = 1.016034 * 5 * momentum / (16 * diameter * diameter);
  const physics::Gas pair = unlike_law(
      R"("model": "hard_sphere", "mass": 6e-27, "diameter": 2e-10)",
      fmt::format(R"("model": "hard_sphere", "mass": 6e-26, "viscosity": {})", viscosity));
  CHECK_RELATIVE(pair.size, 3e-10, 5e-4);  // the second approximation has 1.01485
}

TEST_CASE("the rules for inverse power laws and for potentials") {
  const physics::Gas power =
      unlike_law(R"("model": "ipl", "eta": 5, "mass": 6e-27, "diameter": 2e-10)",
                 R"("model": "ipl", "eta": 9, "mass": 6e-26, "diameter": 4e-10)");
  CHECK_RELATIVE(power.model.omega, (1 + 0.75) / 2, 1e-15);
  const physics::Gas force =
      unlike_law(R"("model": "ipl", "eta": 5, "mass": 6e-27, "kappa": 1e-59)",
                 R"("model": "ipl", "eta": 5, "mass": 6e-26, "kappa": 81e-59)");
  CHECK_RELATIVE(force.size, 16e-59, 1e-14);
  const physics::Gas well =
      unlike_law(R"("model": "lennard_jones", "mass": 6e-27, "sigma": 2e-10, "well_depth": 10)",
                 R"("model": "lennard_jones", "mass": 6e-26, "sigma": 4e-10, "well_depth": 90)");
  CHECK_RELATIVE(well.size, 3e-10, 1e-15);
  CHECK_RELATIVE(well.well_depth, 30, 1e-15);
  CHECK(unlike_law(R"("name": "helium", "model": "ab_initio")", real_argon).model.name ==
        "helium-argon");
  const physics::Gas isotopes =
      unlike_law(std::string(real_argon) + R"(, "mass": 6e-26)", real_argon);
  CHECK(isotopes.model.name == "argon");
  CHECK_RELATIVE(isotopes.model.mass_ratio, 39.948 * 1.6605390666e-27 / 6e-26, 1e-12);
  CHECK(unlike_law(tabulated, tabulated).model.potential->rows().size() == 60);
}

TEST_CASE("gas.pairs replaces the law, or without a model changes it") {
  const physics::Gas changed = unlike_law(helium, argon, R"("diameter": 3e-10)");
  CHECK(changed.size == 3e-10);
  CHECK_RELATIVE(changed.model.alpha, 1.33, 1e-15);
  CHECK(unlike_law(helium, real_argon, R"("model": "hard_sphere", "diameter": 3e-10)").model.kind ==
        Kind::hard_sphere);
  CHECK(unlike_law(helium, argon, R"("model": "ab_initio")").model.name == "helium-argon");
}

TEST_CASE("SPARTA's files give a mixture, with the last line of a pair in either order") {
  const io::CaseText text = io::load_case(samples / "relaxation.json");
  const std::vector<std::string> overrides = {
      R"(gas={"sparta": {"species_file": "gases/air.species", "vss_file": "gases/air.vss",
                         "id": ["N", "O", "ar", "O+"]}})",
      R"(initial.fractions={"N": 1})"};
  const physics::Mixture gas = read_twice(samples / "relaxation.json", overrides).gas;
  CHECK(gas.ids() == std::vector<std::string>{"N", "O", "ar", "O+"});
  CHECK(gas.species(2).mass == 6.63e-26);
  CHECK(gas.pair(0, 1).size == 3.5e-10);
  CHECK(gas.pair(0, 1).model.alpha == 1.5);
  CHECK(gas.pair(0, 2).model.omega == 0.9);  // its other numbers are negative
  CHECK_RELATIVE(gas.pair(0, 2).size, 3.5e-10, 1e-15);
  CHECK_RELATIVE(gas.pair(1, 2).size, 3.6e-10, 1e-15);
  CHECK_RELATIVE(gas.pair(1, 2).reference_temperature, 286.5, 1e-15);
  CHECK(io::read_case(text, overrides).warnings.at(0).key == "gas.sparta.id[3]");
}

TEST_CASE("fractions set the mean mass, are normalised once, and reach the boundaries") {
  const cases::Problem problem =
      read_twice(mixture_sample, {R"(initial.states.0.fractions={"ar": 1})",
                                  R"(initial.states.1.fractions={"He": 0.333, "Ar": 0.666})"});
  const auto& states = std::get<physics::PiecewiseGas>(problem.initial).states;
  CHECK(states[0].fractions == Fractions{0, 1});
  CHECK_RELATIVE(states[1].fractions[0], 1.0 / 3, 1e-15);
  CHECK_RELATIVE(states[1].density, (6.65e-27 + 2 * 6.63e-26) / 3 / (1.380649e-23 * 300), 1e-15);
  CHECK(cases::inflow_at(problem, 1)->state->fractions == states[1].fractions);

  const cases::Problem sum = read_twice(mixture_sample, {R"(initial={"type": "sum", "parts": [
      {"number_density": 1e20, "temperature": 300, "fractions": {"He": 1}},
      {"number_density": 3e20, "temperature": 400, "fractions": {"Ar": 1}}]})"});
  CHECK_RELATIVE(cases::inflow_at(sum, 1)->state->fractions[0], 0.25, 1e-15);
}

TEST_CASE("a profile has the composition of its columns, or of the case") {
  const std::string profile = R"(initial={"type": "profile", "file": "layers.csv"})";
  const cases::Problem problem = read_twice(mixture_sample, {profile});
  const auto& states = std::get<physics::GasProfile>(problem.initial).states;
  CHECK_RELATIVE(states[0].fractions[0], 0.5, 1e-15);
  CHECK_RELATIVE(states[1].fractions[0], 1.0 / 3, 1e-15);
  CHECK(cases::inflow_at(problem, 1)->state->fractions == Fractions{0, 1});

  const std::string plain = R"(initial={"type": "profile", "file": "../bump.csv"})",
                    uniform = R"(initial.fractions={"He": 0.25, "Ar": 0.75})";
  CHECK(std::get<physics::GasProfile>(read_twice(mixture_sample, {plain, uniform}).initial)
            .states[2]
            .fractions == Fractions{0.25, 0.75});
  check_mistakes(mixture_sample, {{{plain}, {"such as rho_He", "initial.fractions"}},
                                  {{profile, uniform}, {"rho_He contradicts initial.fractions"}}});

  base::Diagnostics warnings;
  const physics::Mixture atoms({"O", "O(3P)"}, {{{}, 2e-26}, {}, {{}, 2e-26}});
  const auto parse = [&](const std::string& headings) {
    return io::parse_profile("x,rho,T," + headings + "\n0,4,300,3,1\n1,4,300,4.001,-0.001\n",
                             warnings, atoms);
  };
  CHECK_RELATIVE(parse("rho_O(3P) [kg/m^3],RHO_O (kg/m3)").states[0].fractions[0], 0.25, 1e-15);
  CHECK(parse("rho_O,rho_O(3P)").states[1].fractions == Fractions{1, 0});
  check_refused([&] { parse("rho_O,rho_0(3P)"); }, {"line 2", "add up to 3 kg/m^3, but rho is 4"});
  check_refused([&] { parse("rho_O,rho_O(3P) [g/l]"); }, {"must be in kg/m^3"});
}

TEST_CASE("an accuracy may name a species' column") {
  const auto asked =
      read_twice(mixture_sample, {R"(solve.accuracy={"T_ar": 0.01})"}).solve.accuracy;
  CHECK(asked->size() == 23);
  CHECK(asked->back() == 0.01);
  CHECK(read_twice(mixture_sample, {"solve.accuracy=0.02"}).solve.accuracy->back() == 0.02);
}

TEST_CASE("mistakes in a mixture") {
  std::string crowd;
  for (int a = 0; a < 33; ++a) crowd += fmt::format(R"({{"id": "{}", "name": "neon"}},)", a);
  const std::string pair = R"({"ids": ["He", "Ar"], "diameter": 3e-10})";
  check_mistakes(
      mixture_sample,
      {{{"gas.mixture=[" + crowd + "]"}, {"gas.mixture: must be a list of 1 to 32"}},
       {{"gas.mixture.1.id=he"}, {"gas.mixture[1].id: two species have the id"}},
       {{"gas.mixture.1.id=normal"}, {"choose another id"}},
       {{"gas.mixture.1.mass=1e-26"}, {"gas.mixture[1].mass: has no effect"}},
       {{"gas.name=argon"}, {"gas.name: has no effect with gas.mixture"}},
       {{"gas.mixture.1.model=ab_initio"}, {"gas.pairs: no rule", R"("ids": ["He", "Ar"])"}},
       {{"gas.pairs=[" + pair + "," + pair + "]"}, {"gas.pairs[1].ids: this pair is given twice"}},
       {{R"(gas.pairs=[{"ids": ["He", "He"]}])"}, {"two different species"}},
       {{R"(gas.pairs=[{"ids": ["He", "Xe"]}])"}, {"gas.pairs[0].ids[1]: must be one of He, Ar"}},
       {{"gas.pairs=[" + pair + "]", "gas.pairs.0.mass=1e-26"}, {"mass: has no effect"}},
       {{"gas.pairs=[" + pair + "]", "gas.pairs.0.model=vss"}, {"omega: is missing"}},
       {{"initial.states.0.fractions=null"}, {"initial.states[0].fractions: is missing"}},
       {{"initial.states.0.fractions.He=75"}, {"fractions.He: must be from 0 to 1"}},
       {{"initial.states.0.fractions.He=0.74"}, {"must add up to 1, not 0.99"}},
       {{"initial.states.0.fractions.Xe=0"}, {"fractions.Xe: unknown key", "He, Ar"}},
       {{"boundaries.left.fractions={}"}, {"fractions: has no effect"}}});
}

TEST_CASE("mistakes in a potential, or in a single gas") {
  const std::string
      rows = R"(gas={"model": "potential", "file": "gases/potential.csv", "mass": 6e-26})",
      well = R"(gas={"model": "lennard_jones", "mass": 6e-26, "sigma": 3e-10, "well_depth": 99})";
  check_mistakes(
      samples / "relaxation.json",
      {{{rows, "gas.hash=0123abcd"}, {"gas.hash", "potential.csv now holds another potential"}},
       {{rows, "gas.file=none.csv"}, {"gas.file", "none.csv"}},
       {{rows, "gas.diameter=4e-10"}, {"gas.diameter: has no effect with gas.model \"potential\""}},
       {{rows, "collision.tail=collision_frequency"}, {"a potential has no finite"}},
       {{well, "gas.well_depth=1.65e-21"}, {"gas.well_depth: must be from", " K"}},
       {{well, "gas.sigma=3.4"}, {"gas.sigma: must be from"}},
       {{well, "gas.pairs=[]"}, {"only a mixture has pairs"}},
       {{well, R"(initial.fractions={"Ar": 1})"}, {"initial.fractions: has no effect"}},
       {{R"(gas={"model": "ab_initio"})"}, {"gas.name: is missing", "argon"}},
       {{R"(gas={"model": "ab_initio", "name": "radon"})"}, {"gas.name: must be one of"}}});
}

}  // namespace
}  // namespace burnett::test
