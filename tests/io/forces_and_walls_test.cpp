// Forces and the surfaces of walls in a case, and the cases that have no steady state.
#include "io/helpers.hpp"

namespace burnett::test {
namespace {

using Overrides = std::vector<std::string>;
using physics::Scattering;

const std::filesystem::path gap = shipped_cases / "argon_fourier.json";
const std::string lampis = R"({"normal": 0.3, "tangential": 1.2})",
                  left_mirror = R"(boundaries.left={"type": "symmetry"})",
                  right_mirror = "boundaries.right.accommodation=0",
                  left_adiabatic = "boundaries.left.temperature=adiabatic",
                  right_adiabatic = "boundaries.right.temperature=Adiabatic",
                  push = "force.acceleration.1=1e3", sliding = "boundaries.right.velocity=[0,9,0]";

physics::Surface left_surface(const std::filesystem::path& file, const Overrides& overrides) {
  return cases::wall_at(read_twice(file, overrides), 0)->surface;
}

TEST_CASE("each key of a force and of a surface reaches its field") {
  CHECK(
      read_twice(gap, {push, "force.pressure_gradient=-2", "force.temperature_gradient=3"}).force ==
      physics::Force{{0, 1e3, 0}, -2, 3});
  CHECK(left_surface(gap, {"boundaries.left.accommodation=" + lampis}).scattering ==
        std::vector{Scattering{Scattering::Law::cercignani_lampis, 0.3, 1.2}});
  CHECK(left_surface(gap, {left_adiabatic}).adiabatic);
  CHECK(!left_surface(gap, {left_adiabatic, "boundaries.left.accommodation=0"}).adiabatic);
  const auto vapour = left_surface(gap, {R"(boundaries.left.vapour={"pressure": 5})"}).vapour;
  CHECK(vapour->pressure == 5);
  CHECK(vapour->coefficients == std::vector{1.0});
}

TEST_CASE("a surface by species") {
  CHECK(left_surface(mixture_sample, {}).scattering ==
        std::vector{Scattering::maxwell(0.4), Scattering{}});
  CHECK(left_surface(mixture_sample, {"boundaries.left.accommodation.Ar=" + lampis})
            .scattering[1]
            .tangential == 1.2);
  CHECK(
      left_surface(mixture_sample, {"boundaries.left.accommodation=" + lampis}).scattering.size() ==
      1);

  const std::string vapour = "boundaries.left.vapour.pressure=2",
                    inert = R"(boundaries.left.vapour.coefficient={"He": 0, "Ar": 0.9})";
  CHECK(left_surface(mixture_sample, {vapour}).vapour->fractions == std::vector{0.75, 0.25});
  CHECK(left_surface(mixture_sample, {vapour, inert}).vapour->fractions == std::vector{0.0, 1.0});
  check_mistakes(
      mixture_sample,
      {{{vapour, "boundaries.left.vapour.coefficient.He=0"}, {"coefficient.Ar: is missing"}},
       {{"boundaries.left.accommodation.Xe=1"}, {"accommodation.Xe: unknown key"}},
       {{left_adiabatic}, {"boundaries.left.temperature: only a steady flow"}}});
}

TEST_CASE("mistakes in a force or a surface") {
  const std::string gradient = "force.pressure_gradient=1";
  check_mistakes(gap,
                 {{{"force.acceleration=9.81"}, {"force.acceleration: must be a list of 3"}},
                  {{"boundaries.left.accommodation.normal=1"}, {"tangential: is missing"}},
                  {{"boundaries.left.accommodation=" + lampis, "velocity.M=12"}, {"half_range"}},
                  {{"boundaries.left.temperature=adiabtic"}, {"the nearest is \"adiabatic\""}},
                  {{"boundaries.left.temperature=\"300\""}, {"without quotes"}},
                  {{left_adiabatic, "boundaries.left.vapour.pressure=1"}, {"latent heat"}},
                  {{"boundaries.left.vapour.coefficient=1"}, {"vapour.pressure: is missing"}},
                  {{gradient, "solve.end_time=1"}, {"force.pressure_gradient: needs solve.method"}},
                  {{gradient, "boundaries.left.vapour.pressure=1"}, {"cannot have a vapour"}}});
}

TEST_CASE("a case with no steady state is refused with the reason, and its neighbours are not") {
  const std::string
      periodic = R"(boundaries={"left": {"type": "periodic"}, "right": {"type": "periodic"}})",
      vacuum = R"(boundaries.right={"type": "vacuum"})";
  std::vector<Mistake> mistakes = {
      {{push, left_mirror, right_mirror}, {"force.acceleration", "mirrors"}},
      {{"force.acceleration.0=1", left_mirror, right_mirror}, {"mirrors"}},
      {{"force.pressure_gradient=1", left_mirror, right_mirror}, {"mirrors"}},
      {{push, left_mirror, R"(boundaries.right.accommodation={"normal": 1, "tangential": 0})"},
       {"nothing holds"}},
      {{push, periodic}, {"speeds up without end"}},
      {{push, "boundaries=null", "domain=null", "output=null"}, {"speeds up without end"}},
      {{left_adiabatic, right_adiabatic, sliding}, {"adiabatic", "sliding walls heat"}},
      {{left_adiabatic, right_adiabatic, push}, {"force.acceleration heats"}},
      {{left_mirror, right_adiabatic, push}, {"boundaries.right.temperature"}},
      {{"force.temperature_gradient=1", "boundaries.left=null"}, {"two walls"}},
      {{"boundaries.left.vapour.pressure=0"}, {"drains into the wall"}}};
  for (Mistake& mistake : mistakes) mistake.message.emplace_back("no steady");
  check_mistakes(gap, mistakes);

  for (const Overrides& sound : {Overrides{push, left_mirror}, Overrides{left_adiabatic, sliding},
                                 Overrides{left_mirror, right_adiabatic, sliding},
                                 Overrides{push, periodic, "solve.end_time=1"},
                                 Overrides{"boundaries.left.vapour.pressure=1", vacuum}}) {
    CHECK_NOTHROW(read_twice(gap, sound));
  }
}

}  // namespace
}  // namespace burnett::test
