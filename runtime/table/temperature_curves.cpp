#include "table/temperature_curves.hpp"

#include <algorithm>
#include <cmath>

#include "table/image.hpp"

namespace burnett::table {
namespace {

CubicSpline logarithmic_spline(const TemperatureRange& range, std::span<const double> curves,
                               std::size_t which) {
  std::vector<double> x = curve_temperatures(range), y(x.size());
  for (std::size_t i = 0; i < x.size(); ++i) {
    x[i] = std::log(x[i]);
    y[i] = std::log(curves[which * x.size() + i]);
  }
  constexpr std::size_t ends = 4;
  const double first = polynomial_slope(std::span(x).first(ends), std::span(y).first(ends), 0);
  const double last = polynomial_slope(std::span(x).last(ends), std::span(y).last(ends), ends - 1);
  return {std::move(x), std::move(y), first, last};
}

}  // namespace

const char* temperature_unit(const GasModel& model) {
  return model.kind == GasModel::Kind::lennard_jones ? "well depths" : "K";
}

std::vector<double> curve_temperatures(const TemperatureRange& range) {
  std::vector<double> temperatures(curve_points(range));
  const auto last = static_cast<double>(temperatures.size() - 1);
  for (std::size_t i = 0; i < temperatures.size(); ++i) {
    temperatures[i] = range.low * std::pow(range.high / range.low, static_cast<double>(i) / last);
  }
  return temperatures;
}

TemperatureCurves::TemperatureCurves(const TemperatureRange& range, std::span<const double> curves)
    : omega11_(logarithmic_spline(range, curves, 0)),
      omega22_(logarithmic_spline(range, curves, 1)),
      ratio_(logarithmic_spline(range, curves, 2)) {}

double TemperatureCurves::omega11(double temperature) const {
  return std::exp(omega11_(std::log(temperature)).value);
}

double TemperatureCurves::omega22(double temperature) const {
  return std::exp(omega22_(std::log(temperature)).value);
}

double TemperatureCurves::viscosity_ratio(double temperature) const {
  constexpr double reach = 0.25;  // of the end's slope, in ln T
  const double x = std::log(temperature);
  const double within = std::clamp(x, ratio_.first(), ratio_.last());
  return std::exp(ratio_(within + reach * std::tanh((x - within) / reach)).value);
}

}  // namespace burnett::table
