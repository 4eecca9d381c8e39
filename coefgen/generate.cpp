#include "generate.hpp"

#include <fmt/format.h>

#include <cmath>
#include <mutex>
#include <stdexcept>

#include "burnett/error.hpp"
#include "cartesian.hpp"
#include "circular.hpp"
#include "circular_tables.hpp"
#include "csv_writer.hpp"
#include "table/image.hpp"

namespace burnett::coefgen {
namespace {

// Puts a block in its place, and returns the largest entry that has none.
double store(const DegreeBlock& block, const table::TensorLayout& layout,
             std::vector<double>& tensor) {
  double dropped = 0;
  for (int n = 0; n < block.values.layers(); ++n) {
    for (int n1 = 0; n1 < block.values.rows(); ++n1) {
      // With equal degrees the block holds both orders, which differ in their rounding.
      for (int n2 = block.d1 == block.d2 ? n1 : 0; n2 < block.values.columns(); ++n2) {
        const double value = block.values(n, n1, n2);
        const auto position =
            layout.position(block.d - 2 * n, n, block.d1 - 2 * n1, n1, block.d2 - 2 * n2, n2);
        if (position) {
          tensor[*position] = value;
        } else {
          dropped = std::max(dropped, std::abs(value));
        }
      }
    }
  }
  return dropped;
}

std::vector<double> chain_section(int degree) {
  const ChainMatrices matrices(degree, degree);
  std::vector<double> section;
  for (int d = 0; d <= degree; ++d) {
    for (int m = 0; m <= d; ++m) {
      const std::vector<double>& values = matrices(d, m).values();
      section.insert(section.end(), values.begin(), values.end());
    }
  }
  return section;
}

void dump_integrals(const Scattering& scattering, int degree, const std::filesystem::path& folder) {
  CsvWriter file(folder / "I.csv", "k,I");
  for (int k = 0; k <= 2 * degree; ++k) file.row({k}, scattering.integrals[k]);
  file.publish();
}

}  // namespace

void check_request(const TableRequest& request) {
  if (const auto fault = table::check_parameters(request.model)) {
    throw InputError(fmt::format("--{} {}", fault->name, fault->requirement));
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

ComputedTensor compute_tensor(const Scattering& scattering, int degree, Route route,
                              const RouteOptions& options) {
  const table::TensorLayout layout(degree);
  ComputedTensor tensor{std::vector<double>(layout.entries())};
  std::mutex mutex;
  const BlockSink sink = [&](const DegreeBlock& block) {
    const double dropped = store(block, layout, tensor.entries);
    const std::lock_guard lock(mutex);
    tensor.largest_dropped = std::max(tensor.largest_dropped, dropped);
  };
  if (route == Route::circular) {
    circular_route(scattering, degree, degree, sink, options);
  } else {
    cartesian_route(scattering, degree, sink, options);
  }
  return tensor;
}

double true_viscosity_ratio(const Scattering& scattering) {
  constexpr int degree = table::max_table_degree;
  Grid3 entries(degree + 1, degree / 2 + 1, degree / 2 + 1);
  circular_route(scattering, degree, 0, [&](const DegreeBlock& block) {
    for (int l = block.d % 2; l <= std::min(block.d, block.d2); l += 2) {
      const int n = (block.d - l) / 2;
      const int n2 = (block.d2 - l) / 2;
      entries(l, n, n2) = block.values(n, 0, n2);
    }
  });
  return LinearisedOperator(degree, std::cref(entries)).viscosity_ratio();
}

LinearisedOperator linearise(const table::TensorLayout& layout, std::span<const double> tensor) {
  return {layout.degree(), [&](int l, int n, int n2) {
            const auto position = layout.position(l, n, 0, 0, l, n2);
            return position ? tensor[*position] : 0;
          }};
}

std::string generate_image(const TableRequest& request, const RouteOptions& options) {
  check_request(request);
  const int degree = request.degree;
  const Scattering scattering = scattering_of(request.model);
  if (!options.dump.empty()) dump_integrals(scattering, degree, options.dump);

  const ComputedTensor tensor = compute_tensor(scattering, degree, request.route, options);
  if (tensor.largest_dropped > 1e-11) {
    throw std::logic_error(
        fmt::format("an entry that should vanish came out as {:.1e}", tensor.largest_dropped));
  }
  const LinearisedOperator linearised = linearise(table::TensorLayout(degree), tensor.entries);
  std::vector<double> radii;
  for (int M0 = table::min_table_degree; M0 <= degree; ++M0) {
    radii.push_back(linearised.spectral_radius(M0));
  }

  const table::TableMetadata metadata{
      request.model, degree, request.route == Route::circular ? "circular" : "cartesian",
      true_viscosity_ratio(scattering),
      request.model.kind == table::GasModel::Kind::ipl ? scattering.a2() : 0};
  return table::write_image(metadata, {radii, chain_section(degree), tensor.entries});
}

}  // namespace burnett::coefgen
