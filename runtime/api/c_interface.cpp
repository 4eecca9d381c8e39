// The C interface: handles around the C++ objects, and statuses in place of exceptions.
#include <cstdint>
#include <new>
#include <string>

#include "base/version.hpp"
#include "burnett/burnett.h"
#include "burnett/collisions.hpp"
#include "burnett/solution.hpp"
#include "burnett/table.hpp"

using burnett::InputError;
using burnett::Solution;
using burnett::Table;

struct burnett_table {
  Table object;
};
struct burnett_collisions {
  burnett::Collisions object;
};
struct burnett_solution {
  Solution object;
};

namespace {

thread_local std::string last_error;

int failure(burnett_status status, const char* message) noexcept {
  try {
    last_error = message;
  } catch (const std::bad_alloc&) {
    last_error.clear();
  }
  return status;
}

template <class Call>
int guarded(const Call& call) noexcept {
  try {
    call();
    return BURNETT_OK;
  } catch (const InputError& error) {
    return failure(BURNETT_INPUT_ERROR, error.what());
  } catch (const burnett::NoSolutionError& error) {
    return failure(BURNETT_NO_SOLUTION, error.what());
  } catch (const std::bad_alloc&) {
    return failure(BURNETT_SYSTEM_ERROR, "out of memory");
  } catch (const std::exception& error) {
    return failure(BURNETT_SYSTEM_ERROR, error.what());
  }
}

template <class T>
T* given(T* pointer, const char* name) {
  if (pointer == nullptr) throw InputError(std::string("the argument '") + name + "' is NULL");
  return pointer;
}
#define GIVEN(pointer) given(pointer, #pointer)

template <class Handle, class Make>
int create(Handle** result, const Make& make) {
  return guarded([&] {
    *GIVEN(result) = nullptr;
    *result = new Handle{make()};
  });
}

template <class Handle>
const char* warning(const Handle* handle, std::size_t index) {
  if (handle == nullptr || index >= handle->object.warnings().size()) return nullptr;
  return handle->object.warnings()[index].c_str();
}

std::optional<Table> if_any(const burnett_table* table) {
  return table != nullptr ? std::optional(table->object) : std::nullopt;
}

}  // namespace

const char* burnett_version() {
  return burnett::base::version();
}

const char* burnett_last_error() {
  return last_error.c_str();
}

int burnett_table_open(const char* file, burnett_table** table) {
  return create(table, [&] { return Table::open(GIVEN(file)); });
}

int burnett_table_find(const char* gas, int M0, burnett_table** table) {
  return create(table, [&] { return Table::find(GIVEN(gas), M0); });
}

int burnett_table_find_ipl(double eta, int M0, burnett_table** table) {
  return create(table, [&] { return Table::find_ipl(eta, M0); });
}

int burnett_table_find_vss(double omega, double alpha, int M0, burnett_table** table) {
  return create(table, [&] { return Table::find_vss(omega, alpha, M0); });
}

int burnett_table_degree(const burnett_table* table, int* degree) {
  return guarded([&] { *GIVEN(degree) = GIVEN(table)->object.degree(); });
}

int burnett_table_omega(const burnett_table* table, double* omega) {
  return guarded([&] { *GIVEN(omega) = GIVEN(table)->object.omega(); });
}

int burnett_table_viscosity_ratio(const burnett_table* table, double* ratio) {
  return guarded([&] { *GIVEN(ratio) = GIVEN(table)->object.viscosity_ratio(); });
}

int burnett_table_spectral_radius(const burnett_table* table, int M0, double* radius) {
  return guarded([&] { *GIVEN(radius) = GIVEN(table)->object.spectral_radius(M0); });
}

const char* burnett_table_warning(const burnett_table* table, size_t index) {
  return warning(table, index);
}

void burnett_table_free(burnett_table* table) {
  delete table;
}

int burnett_collisions_create(const burnett_table* table, int M0, int harmonics,
                              burnett_collisions** collisions) {
  return create(collisions, [&] {
    return burnett::Collisions(GIVEN(table)->object, M0, burnett::Harmonics{harmonics});
  });
}

int burnett_collisions_size(const burnett_collisions* collisions, size_t* size) {
  return guarded([&] { *GIVEN(size) = GIVEN(collisions)->object.modes().size(); });
}

int burnett_collisions_mode(const burnett_collisions* collisions, size_t index, int* l, int* m,
                            int* n) {
  return guarded([&] {
    const auto modes = GIVEN(collisions)->object.modes();
    if (index >= modes.size()) {
      throw InputError("the index of a mode must be below " + std::to_string(modes.size()));
    }
    *GIVEN(l) = modes[index].l;
    *GIVEN(m) = modes[index].m;
    *GIVEN(n) = modes[index].n;
  });
}

int burnett_collisions_apply(const burnett_collisions* collisions, size_t points, const double* f,
                             double* q) {
  return guarded([&] {
    const std::size_t size = GIVEN(collisions)->object.modes().size();
    if (points > PTRDIFF_MAX / sizeof(double) / size) {
      throw InputError("the number of points is negative, or larger than any array");
    }
    if (points > 0) collisions->object.apply({GIVEN(f), points * size}, {GIVEN(q), points * size});
  });
}

void burnett_collisions_free(burnett_collisions* collisions) {
  delete collisions;
}

int burnett_solution_of_file(const char* case_file, const burnett_table* table, int threads,
                             burnett_solution** solution) {
  return create(solution,
                [&] { return Solution::of_file(GIVEN(case_file), if_any(table), threads); });
}

int burnett_solution_of_text(const char* case_json, const burnett_table* table, int threads,
                             burnett_solution** solution) {
  return create(solution,
                [&] { return Solution::of_text(GIVEN(case_json), if_any(table), threads); });
}

int burnett_solution_column(const burnett_solution* solution, const char* name,
                            const double** values, size_t* count) {
  return guarded([&] {
    const auto column = GIVEN(solution)->object.column(GIVEN(name));
    *GIVEN(values) = column.data();
    *GIVEN(count) = column.size();
  });
}

int burnett_solution_summary(const burnett_solution* solution, const char** json) {
  return guarded([&] { *GIVEN(json) = GIVEN(solution)->object.summary().c_str(); });
}

const char* burnett_solution_warning(const burnett_solution* solution, size_t index) {
  return warning(solution, index);
}

void burnett_solution_free(burnett_solution* solution) {
  delete solution;
}
