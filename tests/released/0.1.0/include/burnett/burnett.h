/* The C interface, also for Fortran and Python. It mirrors table.hpp, collisions.hpp and
 * solution.hpp, which say what each call means.
 *
 * A function that can fail returns a burnett_status; what it was to create is then NULL. Strings
 * and arrays belong to the object that they came from. Objects may be freed in any order. */
#ifndef BURNETT_BURNETT_H
#define BURNETT_BURNETT_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* The same numbers as the programs' exit statuses. */
enum burnett_status {
  BURNETT_OK = 0,
  BURNETT_SYSTEM_ERROR = 1,
  BURNETT_INPUT_ERROR = 2,
  BURNETT_NO_SOLUTION = 3
};

enum burnett_harmonics { BURNETT_AXIAL = 0, BURNETT_MIRROR = 1, BURNETT_ALL = 2 };

/* NOLINTBEGIN(modernize-use-using) */
typedef struct burnett_table burnett_table;
typedef struct burnett_collisions burnett_collisions;
typedef struct burnett_solution burnett_solution;
/* NOLINTEND(modernize-use-using) */

const char* burnett_version(void);
/* The message of the calling thread's last failure. It lasts until the next. */
const char* burnett_last_error(void);

int burnett_table_open(const char* file, burnett_table** table);
int burnett_table_find(const char* gas, int M0, burnett_table** table);
int burnett_table_find_ipl(double eta, int M0, burnett_table** table);
int burnett_table_find_vss(double omega, double alpha, int M0, burnett_table** table);
int burnett_table_degree(const burnett_table* table, int* degree);
int burnett_table_omega(const burnett_table* table, double* omega);
int burnett_table_viscosity_ratio(const burnett_table* table, double* ratio);
int burnett_table_spectral_radius(const burnett_table* table, int M0, double* radius);
/* The warning with this index, counting from 0; NULL after the last. */
const char* burnett_table_warning(const burnett_table* table, size_t index);
void burnett_table_free(burnett_table* table);

int burnett_collisions_create(const burnett_table* table, int M0, int harmonics,
                              burnett_collisions** collisions);
/* The length of one vector. */
int burnett_collisions_size(const burnett_collisions* collisions, size_t* size);
int burnett_collisions_mode(const burnett_collisions* collisions, size_t index, int* l, int* m,
                            int* n);
/* f and q are [points][size] in C, and (size, points) in Fortran. */
int burnett_collisions_apply(const burnett_collisions* collisions, size_t points, const double* f,
                             double* q);
void burnett_collisions_free(burnett_collisions* collisions);

/* The table may be NULL. */
int burnett_solution_of_file(const char* case_file, const burnett_table* table, int threads,
                             burnett_solution** solution);
int burnett_solution_of_text(const char* case_json, const burnett_table* table, int threads,
                             burnett_solution** solution);
int burnett_solution_column(const burnett_solution* solution, const char* name,
                            const double** values, size_t* count);
int burnett_solution_summary(const burnett_solution* solution, const char** json);
const char* burnett_solution_warning(const burnett_solution* solution, size_t index);
void burnett_solution_free(burnett_solution* solution);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
