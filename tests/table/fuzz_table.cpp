#include "fuzz_table.hpp"

#include <cmath>
#include <cstdint>
#include <numeric>
#include <stdexcept>

#include "burnett/error.hpp"
#include "table/compressed.hpp"
#include "table/encoding.hpp"
#include "table/table.hpp"

namespace burnett {
namespace {

double sum_of_all(const table::CollisionTable& table) {
  const int top = table.degree();
  double sum = table.entry(top, 0, 0, 0, top, 0) + table.spectral_radius(top) + table.a2();
  for (int m = 0; m <= top; ++m) sum += table.chain_matrix(top, m).back();
  return std::accumulate(table.tensor().begin(), table.tensor().end(), sum);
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
