#include "fuzz_table.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <stdexcept>

#include "burnett/error.hpp"
#include "table/compressed.hpp"
#include "table/encoding.hpp"
#include "table/potential_curve.hpp"
#include "table/table.hpp"

namespace burnett {
namespace {

double sum_of_all(const table::CollisionTable& opened) {
  const double temperature = opened.temperature_range().high;
  const table::CollisionTable table = opened.at(temperature, std::min(opened.degree(), 6));
  const int top = table.degree();
  double sum = table.a2() + table.true_viscosity_ratio();
  if (table.model().is_potential()) sum += table.omega11(temperature) + table.omega22(temperature);
  for (int m = 0; m <= top; ++m) sum += table.chain_matrix(top, m).back();
  for (int side = 0; side < table.sides(); ++side) {
    sum += table.entry(side, top, 0, 0, 0, top, 0) + table.spectral_radius(top, side);
    sum = std::accumulate(table.tensor(side).begin(), table.tensor(side).end(), sum);
  }
  return sum;
}

}  // namespace

std::string resealed(std::string bytes) {
  std::size_t end = bytes.size();
  if (table::is_compressed(bytes) && bytes.size() >= 8) {
    std::string_view size_field = std::string_view(bytes).substr(4);
    end = std::size_t{8} + table::take_number<std::uint32_t>(size_field);
    if (end > bytes.size() || end < 2 * table::hash_bytes) return bytes;
    bytes.replace(end - 2 * table::hash_bytes, table::hash_bytes,
                  table::hash_of(bytes.substr(end)));
  }
  if (end < table::hash_bytes) return bytes;
  return bytes.replace(end - table::hash_bytes, table::hash_bytes,
                       table::hash_of(bytes.substr(0, end - table::hash_bytes)));
}

bool try_potential(std::string_view bytes) {
  table::GasModel model;
  try {
    model = table::GasModel::tabulated(table::TabulatedPotential(table::parse_potential(bytes)));
  } catch (const InputError&) {
    return false;
  }
  const table::TabulatedPotential again(table::parse_potential(model.potential->csv()));
  const table::PotentialWell well = table::well_of(model);
  if (again.hash() != model.name || !std::isfinite(well.depth) || !(well.size > 0)) {
    throw std::logic_error("a wild potential was accepted");
  }
  return true;
}

int try_table(std::string_view bytes) {
  int opened = 0;
  const auto attempt = [&](const auto& make_bytes) {
    try {
      if (!std::isfinite(sum_of_all(table::CollisionTable::from_bytes(make_bytes())))) {
        throw std::logic_error("a table with a wild number was opened");
      }
      ++opened;
    } catch (const InputError&) {
      // A refusal is a right answer.
    }
  };
  const std::string sealed = resealed(std::string(bytes));
  attempt([&] { return bytes; });
  attempt([&] { return std::string_view(sealed); });
  attempt([&] { return table::compress_image(sealed); });
  return opened;
}

}  // namespace burnett
