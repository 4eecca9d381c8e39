// cpp_example CASE.json: prints the rate at which a small stress relaxes in argon, then solves the
// case and prints x and T.
#include <burnett/collisions.hpp>
#include <burnett/solution.hpp>
#include <cstdio>
#include <vector>

int main(int argc, char** argv) {
  if (argc != 2) {
    std::fputs("usage: cpp_example CASE.json\n", stderr);
    return 2;
  }
  try {
    const burnett::Table table = burnett::Table::find("argon", 10);
    const burnett::Collisions collisions(table, 10, burnett::Harmonics::axial);

    // The axial modes (l, n) start with (0, 0), (1, 0), (0, 1) and (2, 0), which is the stress.
    std::vector<double> f(collisions.modes().size()), q(f.size());
    f[0] = 1;
    f[3] = 1e-9;
    collisions.apply(f, q);
    std::printf("%.6f\n", -q[3] / f[3]);

    const auto solution = burnett::Solution::of_file(argv[1]);
    const auto x = solution.column("x"), T = solution.column("T");
    for (std::size_t i = 0; i < x.size(); ++i) std::printf("%.17g %.17g\n", x[i], T[i]);
  } catch (const burnett::Error& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
