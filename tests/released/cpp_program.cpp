// A user's program for release 0.1.0, which calls all of the C++ interface.
// Its arguments are a table of degree 4 for eta = 10, and the case of a Mach 3.8 shock.
#include <burnett/collisions.hpp>
#include <burnett/error.hpp>
#include <burnett/solution.hpp>
#include <burnett/table.hpp>
#include <cmath>
#include <cstdio>
#include <cstdlib>

namespace {

using namespace burnett;

void expect(bool holds, const char* what, int line) {
  if (holds) return;
  std::fprintf(stderr, "%s:%d: not true: %s\n", __FILE__, line, what);
  std::exit(1);
}
#define EXPECT(condition) expect(condition, #condition, __LINE__)

bool near(double value, double expected, double tolerance) {
  return std::abs(value / expected - 1) <= tolerance;
}

bool has(const std::string& text, const char* part) {
  return text.find(part) != std::string::npos;
}

template <class Expected, class Action>
bool throws(Action action, const char* part_of_message) {
  try {
    action();
  } catch (const Error& error) {
    return dynamic_cast<const Expected*>(&error) != nullptr && has(error.what(), part_of_message);
  }
  return false;
}

void find_tables() {
  EXPECT(near(Table::find("argon", 6).omega(), 0.81, 1e-15));
  EXPECT(near(Table::find_ipl(5, 6).omega(), 1, 1e-15));
  EXPECT(near(Table::find_vss(0.5, 1, 6).viscosity_ratio(), 1.016034, 1e-6));
  EXPECT(throws<InputError>([] { Table::find("air", 6); }, "air"));
}

void read_table(const Table& table) {
  EXPECT(table.degree() == 4);
  EXPECT(near(table.omega(), 13.0 / 18, 1e-15));
  EXPECT(near(table.viscosity_ratio(), 1.004883884, 1e-9));
  EXPECT(near(table.spectral_radius(4), 1.85222146, 1e-8));
  EXPECT(table.warnings().empty());
}

// At degree 2 the last mode is a stress, and a small one relaxes at rate 1.
void collide(const Table& table, Harmonics harmonics, std::size_t size, int last_m) {
  const Collisions collisions(table, 2, harmonics);
  EXPECT(collisions.modes().size() == size);
  const ModeIndex last = collisions.modes().back();
  EXPECT(last.l == 2 && last.m == last_m && last.n == 0);

  std::vector<double> f(2 * size), q(2 * size);
  f[0] = 1;
  f[size] = 2;
  f[size - 1] = f[2 * size - 1] = 1e-8;
  collisions.apply(f, q);
  EXPECT(near(q[size - 1], -1e-8, 1e-7));
  EXPECT(near(q[2 * size - 1], -2e-8, 1e-7));
  f[0] = -1;
  EXPECT(throws<InputError>([&] { collisions.apply(f, q); }, "density"));
}

void solve_shock(const char* case_file) {
  const Solution solution = Solution::of_file(case_file);
  const std::span<const double> rho = solution.column("rho");
  EXPECT(near(rho.back() / rho.front(), 4 / (1 + 3 / (3.8 * 3.8)), 3e-3));  // Rankine-Hugoniot
  EXPECT(has(solution.summary(), "\"converged\""));
  EXPECT(solution.warnings().empty());
}

std::string shock_with(const std::string& more) {
  return R"({"gas": {"model": "ipl", "eta": 10, "mass": 6.63e-26, "diameter": 4.17e-10},
    "initial": {"type": "steady_shock", "mach": 3, "density": 1e-5, "temperature": 300},)" +
         more + "}";
}

void solve_with_table(const Table& table) {
  const Solution solution = Solution::of_text(shock_with(R"("output": {"x": [0]})"), table, 1);
  EXPECT(solution.column("rho").size() == 1);
  EXPECT(near(solution.column("rho")[0], 2e-5, 3e-3));  // midway
  // The table's degree is below the default.
  EXPECT(!solution.warnings().empty() && has(solution.warnings().front(), "M0"));
  const std::string cut_short = shock_with(R"("solve": {"max_steps": 2})");
  EXPECT(throws<NoSolutionError>([&] { Solution::of_text(cut_short, table); }, "max_steps"));
}

}  // namespace

int main(int argc, char** argv) try {
  EXPECT(argc == 3);
  find_tables();
  const Table table = Table::open(argv[1]);
  read_table(table);
  collide(table, Harmonics::axial, 4, 0);
  collide(table, Harmonics::mirror, 7, 2);
  collide(table, Harmonics::all, 10, 2);
  solve_with_table(table);
  solve_shock(argv[2]);
  EXPECT(throws<SystemError>([] { throw SystemError("a full disk"); }, "disk"));
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
