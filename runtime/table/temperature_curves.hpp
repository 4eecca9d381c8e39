// What the table of a potential knows as a function of the temperature.
#pragma once

#include <span>
#include <vector>

#include "table/cubic_spline.hpp"
#include "table/gas_model.hpp"

namespace burnett::table {

// "K", or "well depths".
const char* temperature_unit(const GasModel& model);

// Where a table of that range holds its curves.
std::vector<double> curve_temperatures(const TemperatureRange& range);

class TemperatureCurves {
 public:
  // From the section of that name.
  TemperatureCurves(const TemperatureRange& range, std::span<const double> curves);

  double omega11(double temperature) const;
  double omega22(double temperature) const;
  double viscosity_ratio(double temperature) const;

 private:
  CubicSpline omega11_, omega22_, ratio_;  // logarithms, against ln T
};

}  // namespace burnett::table
