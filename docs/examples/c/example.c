/* c_example CASE.json: prints the rate at which a small stress relaxes in argon, then solves the
 * case and prints x and T. */
#include <burnett/burnett.h>
#include <stdio.h>
#include <stdlib.h>

static void check(int status) {
  if (status == BURNETT_OK) return;
  fprintf(stderr, "%s\n", burnett_last_error());
  exit(status);
}

static void relax_stress(void) {
  burnett_table* table;
  burnett_collisions* collisions;
  check(burnett_table_find("argon", 10, &table));
  check(burnett_collisions_create(table, 10, BURNETT_AXIAL, &collisions));

  /* The 36 axial modes (l, n) start with (0, 0), (1, 0), (0, 1) and (2, 0), which is the stress. */
  double f[36] = {1, 0, 0, 1e-9}, q[36];
  check(burnett_collisions_apply(collisions, 1, f, q));
  printf("%.6f\n", -q[3] / f[3]);

  burnett_collisions_free(collisions);
  burnett_table_free(table);
}

static void solve(const char* case_file) {
  burnett_solution* solution;
  const double *x, *T;
  size_t rows;
  check(burnett_solution_of_file(case_file, NULL, 0, &solution));
  check(burnett_solution_column(solution, "x", &x, &rows));
  check(burnett_solution_column(solution, "T", &T, &rows));
  for (size_t i = 0; i < rows; ++i) printf("%.17g %.17g\n", x[i], T[i]);
  burnett_solution_free(solution);
}

int main(int argc, char** argv) {
  if (argc != 2) {
    fputs("usage: c_example CASE.json\n", stderr);
    return 2;
  }
  relax_stress();
  solve(argv[1]);
  return 0;
}
