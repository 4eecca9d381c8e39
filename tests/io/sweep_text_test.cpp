// The request for a sweep, and its table.
#include "io/sweep_text.hpp"
#include "io/helpers.hpp"
#include "io/text.hpp"

namespace burnett::test {
namespace {

TEST_CASE("values end at commas outside brackets and quotes") {
  std::vector<std::string> values;
  const io::ParameterSweep sweep = io::parse_sweep(R"(a.b = 1, [0,1,0],{"c":1,"d":2},"e,[f")");
  for (const io::SweepPoint& point : sweep.points) values.push_back(point.value);
  CHECK(sweep.key == "a.b");
  CHECK(values == std::vector<std::string>{"1", "[0,1,0]", R"({"c":1,"d":2})", R"("e,[f")"});
  check_refused([] { io::parse_sweep("a.b"); }, {"KEY=V1,V2"});
  check_refused([] { io::parse_sweep("a.b=1,,2"); }, {"value 2 is empty"});
}

TEST_CASE("a failed point has a row without figures") {
  io::ParameterSweep sweep = io::parse_sweep("initial.mach=-1,2D0");
  cases::RunResult& good = sweep.points[1].result;
  good.status = cases::RunStatus::converged;
  good.evaluations = 30;
  good.residual = 1e-9;
  good.shock = {0.25, 5, -100};
  CHECK(io::sweep_table(sweep) ==
        "initial.mach,status,evaluations,residual,inverse_thickness,peak_sigma_xx,peak_qx\n"
        "-1,failed,0,,,,\n"
        "2,converged,30,1e-09,0.25,5,-100\n");
}

TEST_CASE("a user's text stays text") {
  CHECK(io::csv_field("argon") == "argon");
  CHECK(io::csv_field("-1.5") == "-1.5");
  CHECK(io::csv_field("=1+1") == "'=1+1");
  CHECK(io::csv_field("caf\xE9") == "caf\u00E9");
  const std::string awkward = "a,\"b\"\nc", field = io::csv_field(awkward);
  std::string_view record = field;
  CHECK(io::take_record(record, ',') == io::CsvFields{awkward});
}

}  // namespace
}  // namespace burnett::test
