#include "generate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <mutex>
#include <stdexcept>

#include "burnett/error.hpp"
#include "cartesian.hpp"
#include "circular.hpp"
#include "circular_tables.hpp"
#include "csv_writer.hpp"
#include "potential_table.hpp"
#include "table/image.hpp"
#include "table/temperature_curves.hpp"

namespace burnett::coefgen {
namespace {

// `route` hands the blocks of a side to a sink.
template <typename Run>
ComputedTensor collect_tensor(const table::TensorLayout& layout, const Run& route) {
  const int sides = layout.like() ? 1 : 2;
  ComputedTensor tensor{std::vector<double>(sides * layout.entries())};
  std::mutex mutex;
  for (int side = 0; side < sides; ++side) {
    route(side, [&](const DegreeBlock& block) {
      const double dropped =
          table::store_block(block, layout, &tensor.entries[side * layout.entries()]);
      const std::lock_guard lock(mutex);
      tensor.largest_dropped = std::max(tensor.largest_dropped, dropped);
    });
  }
  return tensor;
}

void check_temperatures(const table::GasModel& model, const table::TemperatureRange& range) {
  if (!model.is_potential()) {
    throw InputError(
        "--temperatures goes with a potential; the table of this model serves every temperature");
  }
  const table::TemperatureRange widest = table::widest_temperatures(model);
  if (widest.contains(range) && range.high >= range.low * table::min_temperature_ratio) return;
  throw InputError(
      fmt::format("--temperatures must rise by at least 1%, within {:g} to {:g} {}, not {},{}",
                  widest.low, widest.high, table::temperature_unit(model), range.low, range.high));
}

void dump_integrals(const Scattering& scattering, int degree, const std::filesystem::path& folder) {
  CsvWriter file(folder / "I.csv", "k,I");
  for (int k = 0; k <= 2 * degree; ++k) file.row({k}, scattering.integrals[k]);
  file.publish();
}

}  // namespace

void check_request(const TableRequest& request) {
  if (const auto fault = table::check_parameters(request.model)) {
    std::string flag = fault->name;
    std::ranges::replace(flag, '_', '-');
    throw InputError(fmt::format("--{} {}", flag, fault->requirement));
  }
  if (request.temperatures) check_temperatures(request.model, *request.temperatures);
  if (request.route == Route::cartesian &&
      (request.model.is_pair() || request.model.is_potential())) {
    throw InputError("--route cartesian serves neither pairs nor potentials; leave it out");
  }
  if (request.degree < table::min_table_degree || request.degree > table::max_table_degree) {
    throw InputError(fmt::format("--M0 must be from {} to {}, not {}", table::min_table_degree,
                                 table::max_table_degree, request.degree));
  }
  if (request.route == Route::cartesian && request.degree > max_cartesian_degree) {
    throw InputError(
        fmt::format("--route cartesian is practical up to --M0 {}, not {}; --route circular gives "
                    "the same tensor up to {}",
                    max_cartesian_degree, request.degree, table::max_table_degree));
  }
}

ComputedTensor compute_tensor(const table::CircularSums& sums, const Progress& progress) {
  return collect_tensor(
      table::TensorLayout(sums.degree, sums.pairing),
      [&](int side, const BlockSink& sink) { circular_route(sums, side, sink, progress); });
}

ComputedTensor compute_tensor(const Scattering& scattering, int degree, double mass_ratio,
                              Route route, const RouteOptions& options) {
  if (route == Route::cartesian) {
    return collect_tensor(table::TensorLayout(degree), [&](int, const BlockSink& sink) {
      cartesian_route(scattering, degree, sink, options);
    });
  }
  table::CircularSums sums = circular_sums(degree, degree, mass_ratio);
  sums.relative = relative_operator(scattering, 2 * degree, degree, sums.pairing);
  if (!options.dump.empty()) dump_circular(sums, options.dump);
  return compute_tensor(sums, options.progress);
}

double viscosity_ratio(const table::CircularSums& sums) {
  const int degree = sums.degree;
  Grid3 entries(degree + 1, degree / 2 + 1, degree / 2 + 1);
  circular_route(sums, 0, [&](const DegreeBlock& block) {
    for (int l = block.d % 2; l <= std::min(block.d, block.d2); l += 2) {
      const int n = (block.d - l) / 2;
      const int n2 = (block.d2 - l) / 2;
      entries(l, n, n2) = block.values(n, 0, n2);
    }
  });
  return table::LinearisedOperator(degree, std::cref(entries)).viscosity_ratio();
}

double true_viscosity_ratio(const Scattering& scattering) {
  table::CircularSums sums = circular_sums(table::max_table_degree, 0);
  sums.relative = relative_operator(scattering, sums.degree, sums.degree, Pairing::like);
  return viscosity_ratio(sums);
}

std::string generate_image(const TableRequest& request, const RouteOptions& options) {
  check_request(request);
  if (request.model.is_potential()) return potential_image(request, options);
  const int degree = request.degree;
  const Scattering scattering = scattering_of(request.model);
  if (!options.dump.empty()) dump_integrals(scattering, degree, options.dump);

  const ComputedTensor tensor =
      compute_tensor(scattering, degree, request.model.mass_ratio, request.route, options);
  if (tensor.largest_dropped > 1e-11) {
    throw std::logic_error(
        fmt::format("an entry that should vanish came out as {:.1e}", tensor.largest_dropped));
  }
  const table::TensorLayout layout(degree,
                                   request.model.is_pair() ? Pairing::unlike : Pairing::like);
  std::vector<double> radii;
  for (int side = 0; side < (layout.like() ? 1 : 2); ++side) {
    const std::span entries = std::span(tensor.entries).subspan(side * layout.entries());
    for (const double radius : table::LinearisedOperator(layout, entries, side).spectral_radii())
      radii.push_back(radius);
  }

  const table::TableMetadata metadata{
      request.model, degree, request.route == Route::circular ? "circular" : "cartesian",
      true_viscosity_ratio(scattering),
      request.model.kind == table::GasModel::Kind::ipl ? scattering.a2() : 0};
  return table::write_image(
      metadata, {radii, chain_section(chain_matrices(degree, degree), 0, degree), tensor.entries});
}

}  // namespace burnett::coefgen
