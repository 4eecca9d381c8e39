#include "circular.hpp"

#include <algorithm>

#include "circular_tables.hpp"
#include "csv_writer.hpp"
#include "parallel.hpp"

namespace burnett::coefgen {

table::CircularSums circular_sums(int degree, int first_degree, double mass_ratio) {
  const Pairing pairing = mass_ratio == 0 ? Pairing::like : Pairing::unlike;
  return {degree,
          first_degree,
          pairing,
          chain_matrices(degree + first_degree, degree, pairing),
          pair_rotation(degree, first_degree, std::max(mass_ratio, 1.0)),
          {}};
}

void circular_route(const table::CircularSums& sums, int side, const BlockSink& sink,
                    const Progress& progress) {
  run_tasks(side == 0 ? "tensor" : "second tensor", sums.tasks(), progress,
            [&](int task) { sums.compute(task, side, sink); });
}

void dump_circular(const table::CircularSums& sums, const std::filesystem::path& folder) {
  const int degree = sums.degree, step = sums.pairing == Pairing::like ? 2 : 1;
  CsvWriter k_file(folder / "K.csv", "l,n,n_test,K");
  for (int l = step; l <= degree; l += step) {
    sums.relative[l].for_each([&](int n, int n_test, double k) { k_file.row({l, n, n_test}, k); });
  }
  CsvWriter c_file(folder / "C.csv", "l,m,n,p,C");
  CsvWriter gamma_file(folder / "gamma.csv", "m,i,p,i_test,p_test,gamma");
  for (int d = 0; d <= degree + sums.first_degree; ++d) {
    for (int m = 0; m <= std::min(d, degree); ++m) {
      sums.chain[d][m].for_each([&](int n, int p, double c) {
        c_file.row({d - 2 * n, m, n, p}, c);
      });
      for (int test = m + (m + d) % 2; d % step == 0 && test <= degree; test += 2) {
        sums.gamma(d, test, m).for_each([&](int p_test, int p, double value) {
          gamma_file.row({m, d - m - 2 * p, p, test - m - 2 * p_test, p_test}, value);
        });
      }
    }
  }
  for (CsvWriter* file : {&k_file, &c_file, &gamma_file}) file->publish();
}

}  // namespace burnett::coefgen
