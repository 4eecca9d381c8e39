// From a gas model to the image of its table.
#pragma once

#include <string>
#include <vector>

#include "linearised.hpp"
#include "route.hpp"
#include "scattering.hpp"
#include "table/table.hpp"

namespace burnett::coefgen {

enum class Route { circular, cartesian };

struct TableRequest {
  table::GasModel model;
  int degree = 0;
  Route route = Route::circular;
};

// Throws InputError, in terms of coefgen's flags, if the request cannot be met.
void check_request(const TableRequest& request);

// The same request gives the same bytes, whatever the number of threads.
std::string generate_image(const TableRequest& request, const RouteOptions& options = {});

struct ComputedTensor {
  std::vector<double> entries;  // in the order of TensorLayout
  // The largest of the entries that the layout leaves out because they should vanish: the conserved
  // rows, and triples of l that form no triangle. The routes do not know that, so it tests them.
  double largest_dropped = 0;
};

ComputedTensor compute_tensor(const Scattering& scattering, int degree, Route route,
                              const RouteOptions& options = {});

// The viscosity ratio of degree max_table_degree, from the linearised operator alone.
double true_viscosity_ratio(const Scattering& scattering);

LinearisedOperator linearise(const table::TensorLayout& layout, std::span<const double> tensor);

}  // namespace burnett::coefgen
