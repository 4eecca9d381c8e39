// The measurements that speed.py cannot make from outside, as JSON on standard output.
//
//   measure kernels       the FMA peak, and the contractions' shares of it and seconds a point
//   measure step CASE     the seconds of a time step, for the product and the paper's algorithm
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "base/stopwatch.hpp"
#include "benchmarks/fma_peak.hpp"
#include "collision/contraction.hpp"
#include "reference/solver.hpp"
#include "run/job.hpp"
#include "simd/aligned.hpp"
#include "simd/target.hpp"
#include "table/lookup.hpp"

namespace burnett {
namespace {

// Operations a second.
template <class Work>
double rate_of(Work work) {
  const base::Stopwatch watch;
  const double operations = work();
  return operations / watch.seconds();
}

// Short samples of the two take turns and the best of each counts, so that both see the same clock
// speed and neither sees other programs.
std::string measure_contraction(const table::CollisionTable& table, int M0,
                                physics::Symmetry symmetry) {
  const collision::Contraction contraction(table, M0, symmetry);
  const std::size_t width = collision::tile_points(), size = contraction.modes().size() * width;
  simd::AlignedVector d(size), s(size), q(size), scratch(contraction.scratch_rows() * width);
  for (std::size_t i = 0; i < size; ++i) {
    d[i] = std::sin(i);
    s[i] = std::cos(i);
  }
  const double operations = contraction.operations() * static_cast<double>(width);
  const int repeats = static_cast<int>(std::ceil(5e7 / operations));

  double peak = 0, rate = 0;
  for (const base::Stopwatch watch; watch.seconds() < 0.5;) {
    peak = std::max(peak, rate_of(run_fma_chains));
    rate = std::max(rate, rate_of([&] {
                      for (int k = 0; k < repeats; ++k) {
                        contraction.apply(d.data(), s.data(), q.data(), scratch.data());
                      }
                      return repeats * operations;
                    }));
  }
  return fmt::format(
      R"({{"target": "{}", "symmetry": "{}", "M0": {}, "operations": {}, "peak": {:.4g}, "share": {:.3f}, "seconds": {:.4g}}})",
      simd::target_name(simd::current_target()), physics::symmetry_name(symmetry), M0,
      contraction.operations(), peak, rate / peak, contraction.operations() / rate);
}

void measure_kernels() {
  base::Diagnostics warnings;
  const table::CollisionTable table =
      table::find_table(table::GasModel::inverse_power_law(10), 20, 20, warnings);
  std::vector<std::string> rows;
  for (const simd::VectorTarget target : simd::usable_targets()) {
    if (target == simd::VectorTarget::portable && simd::usable_targets().size() > 1) continue;
    simd::choose_target(target);
    for (const physics::Symmetry symmetry :
         {physics::Symmetry::axial, physics::Symmetry::mirror, physics::Symmetry::none}) {
      for (const int M0 : {10, 15, 20}) rows.push_back(measure_contraction(table, M0, symmetry));
    }
  }
  fmt::print("[{}]\n", fmt::join(rows, ",\n "));
}

void measure_step(const std::string& file) {
  run::TableSource tables;
  run::Job job = run::prepare(io::read_case(io::load_case(file), {"solve.max_steps=1000"}), tables);
  run::RunControl control;
  control.threads = 1;
  double product = HUGE_VAL;
  for (int repeat = 0; repeat < 3; ++repeat) {
    const cases::RunResult result = run::execute(job, control);
    product = std::min(product, result.seconds / static_cast<double>(result.steps));
  }
  fmt::print(R"({{"product": {:.4g}, "literal": {:.4g}}})", product,
             paper::seconds_per_step(job.input.problem, job.plan.tables.pair(0, 0)));
}

}  // namespace
}  // namespace burnett

int main(int argc, char** argv) try {
  const std::vector<std::string> words(argv + 1, argv + argc);
  if (words.size() == 1 && words[0] == "kernels") {
    burnett::measure_kernels();
  } else if (words.size() == 2 && words[0] == "step") {
    burnett::measure_step(words[1]);
  } else {
    std::fputs("usage: measure kernels | measure step CASE\n", stderr);
    return 2;
  }
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "measure: %s\n", error.what());
  return 1;
}
