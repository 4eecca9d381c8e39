/* A user's program for release 0.1.0, which calls all of the C interface.
 * Its arguments are a table of degree 4 for eta = 10, and the case of a Mach 3.8 shock. */
#include <burnett/burnett.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void expect(int holds, const char* what, int line) {
  if (holds) return;
  fprintf(stderr, "%s:%d: not true: %s\nlast error: %s\n", __FILE__, line, what,
          burnett_last_error());
  exit(1);
}
#define EXPECT(condition) expect(condition, #condition, __LINE__)
#define EXPECT_OK(call) EXPECT((call) == BURNETT_OK)

static int near(double value, double expected, double tolerance) {
  return fabs(value / expected - 1) <= tolerance;
}

static void expect_omega_and_free(burnett_table* table, double expected) {
  double omega = 0;
  EXPECT_OK(burnett_table_omega(table, &omega));
  EXPECT(near(omega, expected, 1e-15));
  burnett_table_free(table);
}

static void find_tables(void) {
  burnett_table* table = NULL;
  EXPECT_OK(burnett_table_find("argon", 6, &table));
  expect_omega_and_free(table, 0.81);
  EXPECT_OK(burnett_table_find_ipl(5, 6, &table));
  expect_omega_and_free(table, 1);
  EXPECT_OK(burnett_table_find_vss(0.5, 1, 6, &table));
  expect_omega_and_free(table, 0.5);
  EXPECT(burnett_table_find("air", 6, &table) == BURNETT_INPUT_ERROR);
  EXPECT(table == NULL);
  EXPECT(strstr(burnett_last_error(), "air") != NULL);
}

static void read_table(const burnett_table* table) {
  int degree = 0;
  double ratio = 0, radius = 0;
  EXPECT_OK(burnett_table_degree(table, &degree));
  EXPECT_OK(burnett_table_viscosity_ratio(table, &ratio));
  EXPECT_OK(burnett_table_spectral_radius(table, 4, &radius));
  EXPECT(degree == 4);
  EXPECT(near(ratio, 1.004883884, 1e-9));
  EXPECT(near(radius, 1.85222146, 1e-8));
  EXPECT(burnett_table_warning(table, 0) == NULL);
}

/* At degree 2 the last mode is a stress, and a small one relaxes at rate 1. */
static void collide(const burnett_table* table, int harmonics, size_t expected_size, int last_m) {
  burnett_collisions* collisions = NULL;
  size_t size = 0;
  int l = -1, m = -1, n = -1;
  EXPECT_OK(burnett_collisions_create(table, 2, harmonics, &collisions));
  EXPECT_OK(burnett_collisions_size(collisions, &size));
  EXPECT(size == expected_size);
  EXPECT_OK(burnett_collisions_mode(collisions, size - 1, &l, &m, &n));
  EXPECT(l == 2 && m == last_m && n == 0);

  double f[20] = {0}, q[20] = {0};
  f[0] = 1;
  f[size] = 2;
  f[size - 1] = f[2 * size - 1] = 1e-8;
  EXPECT_OK(burnett_collisions_apply(collisions, 2, f, q));
  EXPECT(near(q[size - 1], -1e-8, 1e-7));
  EXPECT(near(q[2 * size - 1], -2e-8, 1e-7));
  burnett_collisions_free(collisions);
}

static void solve_shock(const char* case_file) {
  burnett_solution* solution = NULL;
  const double* rho = NULL;
  size_t count = 0;
  const char* summary = NULL;
  EXPECT_OK(burnett_solution_of_file(case_file, NULL, 0, &solution));
  EXPECT_OK(burnett_solution_column(solution, "rho", &rho, &count));
  EXPECT(near(rho[count - 1] / rho[0], 4 / (1 + 3 / (3.8 * 3.8)), 3e-3)); /* Rankine-Hugoniot */
  EXPECT_OK(burnett_solution_summary(solution, &summary));
  EXPECT(strstr(summary, "\"converged\"") != NULL);
  EXPECT(burnett_solution_warning(solution, 0) == NULL);
  burnett_solution_free(solution);
}

#define SHOCK_WITH(more)                                                                     \
  "{\"gas\": {\"model\": \"ipl\", \"eta\": 10, \"mass\": 6.63e-26, \"diameter\": 4.17e-10}," \
  "\"initial\": {\"type\": \"steady_shock\", \"mach\": 3, \"density\": 1e-5, "               \
  "\"temperature\": 300}," more "}"

static void solve_with_table(const burnett_table* table) {
  burnett_solution* solution = NULL;
  const double* rho = NULL;
  size_t count = 0;
  EXPECT_OK(burnett_solution_of_text(SHOCK_WITH("\"output\": {\"x\": [0]}"), table, 1, &solution));
  EXPECT_OK(burnett_solution_column(solution, "rho", &rho, &count));
  EXPECT(count == 1 && near(rho[0], 2e-5, 3e-3)); /* midway */
  /* The table's degree is below the default. */
  const char* warning = burnett_solution_warning(solution, 0);
  EXPECT(warning != NULL && strstr(warning, "M0") != NULL);
  burnett_solution_free(solution);

  EXPECT(burnett_solution_of_text(SHOCK_WITH("\"solve\": {\"max_steps\": 2}"), table, 1,
                                  &solution) == BURNETT_NO_SOLUTION);
  EXPECT(solution == NULL);
}

int main(int argc, char** argv) {
  EXPECT(argc == 3);
  EXPECT(strcmp(burnett_version(), "0.1.0") >= 0);
  find_tables();
  burnett_table* table = NULL;
  EXPECT_OK(burnett_table_open(argv[1], &table));
  read_table(table);
  collide(table, BURNETT_AXIAL, 4, 0);
  collide(table, BURNETT_MIRROR, 7, 2);
  collide(table, BURNETT_ALL, 10, 2);
  solve_with_table(table);
  expect_omega_and_free(table, 13.0 / 18);
  solve_shock(argv[2]);
  return 0;
}
