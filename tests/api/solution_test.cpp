// Solving through the library, from one thread and from several.
#include "burnett/solution.hpp"

#include <future>
#include <string>
#include <vector>

#include "burnett/collisions.hpp"
#include "support/near.hpp"

namespace burnett {
namespace {

std::string shock(double mach, const std::string& more = "") {
  return R"({"gas": {"name": "argon"}, "collision": {"M0": 6}, )" + more +
         R"("initial": {"type": "steady_shock", "density": 1e-4, "temperature": 300, "mach": )" +
         std::to_string(mach) + "}}";
}

TEST_CASE("a shock ends at the Rankine-Hugoniot state") {
  const Solution solution = Solution::of_text(shock(3));
  const auto rho = solution.column("rho");
  // The default domain ends within a thousandth of the jump from the far states.
  REQUIRE(!rho.empty());
  CHECK_RELATIVE(rho.back() / rho.front(), 3, 3e-3);
  CHECK(solution.summary().find("\"converged\"") != std::string::npos);
  CHECK_THROWS_AS(solution.column("density"), InputError);
}

TEST_CASE("a wrong case and a run with no solution throw different errors") {
  CHECK_THROWS_AS(Solution::of_text(shock(0.5)), InputError);
  CHECK_THROWS_AS(Solution::of_text(shock(3), Table::find("neon", 6)), InputError);
  CHECK_THROWS_AS(Solution::of_text(shock(3), {}, -1), InputError);
  CHECK_THROWS_AS(Solution::of_file("no such case.json"), InputError);
  CHECK_THROWS_AS(Solution::of_text(shock(3, R"("solve": {"method": "march", "max_steps": 2}, )")),
                  NoSolutionError);
}

TEST_CASE("threads that share a table and an operator get what one thread gets, bit for bit") {
  const Table table = Table::find("argon", 6);
  const Collisions collisions(table, 6, Harmonics::all);
  const auto work = [&](int task) {
    const auto given = task % 2 == 0 ? std::optional(table) : std::nullopt;
    const Solution solution = Solution::of_text(shock(2 + 0.25 * task), given);
    std::vector<double> values(100 * collisions.modes().size(), 0.01 * (task + 1));
    collisions.apply(values, values);
    values.insert(values.end(), solution.column("qx").begin(), solution.column("qx").end());
    return values;
  };
  std::vector<std::future<std::vector<double>>> tasks(8);
  for (int task = 0; task < 8; ++task) tasks[task] = std::async(std::launch::async, work, task);
  std::vector<double> previous;
  for (int task = 0; task < 8; ++task) {
    const std::vector<double> alone = work(task);
    CHECK(tasks[task].get() == alone);
    REQUIRE(alone.size() > 100 * collisions.modes().size());
    CHECK(alone != previous);  // or one thread's result could pass for another's
    previous = alone;
  }
}

}  // namespace
}  // namespace burnett
