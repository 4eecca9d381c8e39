// The table of a potential: its cross sections, and the factors that turn them into a tensor.
#pragma once

#include <string>
#include <vector>

#include "generate.hpp"

namespace burnett::coefgen {

// The sections of those names.
struct PotentialNumbers {
  std::vector<double> energies, weights, cross_sections, curves, chain, high_chain, rotation;
};

// No bit of a cross section or a curve depends on the degree or the mass ratio.
PotentialNumbers potential_numbers(const table::GasModel& model, int degree,
                                   const table::TemperatureRange& range,
                                   const Progress& progress = {});

// From 0 to 1: how much a relative error in the cross sections at an energy can matter.
double energy_importance(double energy, double lowest_temperature);

std::string potential_image(const TableRequest& request, const RouteOptions& options);

}  // namespace burnett::coefgen
