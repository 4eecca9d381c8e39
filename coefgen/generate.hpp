// From a gas model to the image of its table.
#pragma once

#include <string>
#include <vector>

#include "route.hpp"
#include "scattering.hpp"
#include "table/linearised.hpp"
#include "table/table.hpp"

namespace burnett::coefgen {

enum class Route { circular, cartesian };

struct TableRequest {
  table::GasModel model;
  int degree = 0;
  Route route = Route::circular;
  std::optional<table::TemperatureRange> temperatures{};  // of a potential, if not its default
};

// Throws InputError, in terms of coefgen's flags, if the request cannot be met.
void check_request(const TableRequest& request);

// The same request gives the same bytes, whatever the number of threads.
std::string generate_image(const TableRequest& request, const RouteOptions& options = {});

struct ComputedTensor {
  std::vector<double> entries;  // of each side, in the order of TensorLayout
  // The largest of the entries that the layout leaves out because they should vanish: the conserved
  // rows, and triples of l that form no triangle. The routes do not know that, so it tests them.
  double largest_dropped = 0;
};

// A mass ratio of 0 stands for one gas, which is all that the Cartesian route knows.
ComputedTensor compute_tensor(const Scattering& scattering, int degree, double mass_ratio,
                              Route route, const RouteOptions& options = {});
ComputedTensor compute_tensor(const table::CircularSums& sums, const Progress& progress = {});

// Of the linearised operator of one gas, from sums whose first degree is 0.
double viscosity_ratio(const table::CircularSums& sums);
// That of degree max_table_degree.
double true_viscosity_ratio(const Scattering& scattering);

}  // namespace burnett::coefgen
