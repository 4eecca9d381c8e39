// The C interface turns every failure into a status and a message.
#include <string>
#include <thread>

#include "burnett/burnett.h"
#include "support/near.hpp"

namespace {

bool error_has(const char* text) {
  return std::string(burnett_last_error()).find(text) != std::string::npos;
}

TEST_CASE("a table tells its gas, and an operator outlives it") {
  burnett_table* table = nullptr;
  REQUIRE(burnett_table_find_vss(0.5, 1, 4, &table) == BURNETT_OK);
  int degree = 0;
  double omega = 0, ratio = 0, radius = 0;
  CHECK(burnett_table_degree(table, &degree) == BURNETT_OK);
  CHECK(burnett_table_omega(table, &omega) == BURNETT_OK);
  CHECK(burnett_table_viscosity_ratio(table, &ratio) == BURNETT_OK);
  CHECK(burnett_table_spectral_radius(table, 2, &radius) == BURNETT_OK);
  CHECK(degree >= 4);
  CHECK(omega == 0.5);
  CHECK_NEAR(ratio, 1.016034, 1e-6);  // hard spheres, to the digits given
  CHECK_NEAR(radius, 1, 1e-13);       // at degree 2 only the stress relaxes
  CHECK(burnett_table_warning(table, 0) == nullptr);

  burnett_collisions* collisions = nullptr;
  CHECK(burnett_collisions_create(table, 2, 3, &collisions) == BURNETT_INPUT_ERROR);
  REQUIRE(burnett_collisions_create(table, 2, BURNETT_AXIAL, &collisions) == BURNETT_OK);
  burnett_table_free(table);

  size_t size = 0;
  int l = 0, m = 0, n = 0;
  CHECK(burnett_collisions_size(collisions, &size) == BURNETT_OK);
  CHECK(burnett_collisions_mode(collisions, size - 1, &l, &m, &n) == BURNETT_OK);
  CHECK((l == 2 && m == 0 && n == 0));
  CHECK(burnett_collisions_mode(collisions, size, &l, &m, &n) == BURNETT_INPUT_ERROR);
  double f[4] = {1, 0, 0, 1e-8};
  CHECK(burnett_collisions_apply(collisions, -1, f, f) == BURNETT_INPUT_ERROR);
  CHECK(burnett_collisions_apply(collisions, 1, f, f) == BURNETT_OK);
  CHECK_RELATIVE(f[3], -1e-8, 1e-7);  // the quadratic term
  burnett_collisions_free(collisions);
}

TEST_CASE("failures have the programs' statuses, and each thread has its own message") {
  burnett_solution* solution = nullptr;
  CHECK(burnett_solution_of_file(nullptr, nullptr, 0, &solution) == BURNETT_INPUT_ERROR);
  CHECK(error_has("'case_file' is NULL"));
  CHECK(burnett_solution_of_text(
            R"({"gas": {"name": "argon"}, "solve": {"method": "march", "max_steps": 2},
      "initial": {"type": "steady_shock", "mach": 3, "density": 1e-4, "temperature": 300}})",
            nullptr, 1, &solution) == BURNETT_NO_SOLUTION);
  CHECK(solution == nullptr);
  burnett_solution_free(solution);

  burnett_table* table = nullptr;
  CHECK(burnett_table_find_ipl(7.125, 10, &table) == BURNETT_INPUT_ERROR);
  std::thread([&] { burnett_table_find("air", 10, &table); }).join();
  CHECK(error_has("coefgen generate --eta 7.125"));
}

}  // namespace
