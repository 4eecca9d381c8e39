#include "export.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "burnett/error.hpp"
#include "csv_writer.hpp"

namespace burnett::coefgen {
namespace {

// Racah's sum for a Clebsch-Gordan coefficient alternates. In binomials its terms add up to less
// than 2^(l + l1 + l2), so it is exact in 128 bits.
using Exact = __int128;
static_assert(3 * table::max_table_degree < 127);

Exact binomial(int n, int k) {
  static const Grid2<Exact> pascal = [] {
    Grid2<Exact> rows(2 * table::max_table_degree + 1, 2 * table::max_table_degree + 1);
    for (int i = 0; i < rows.rows(); ++i) {
      rows(i, 0) = 1;
      for (int j = 1; j <= i; ++j) rows(i, j) = rows(i - 1, j - 1) + rows(i - 1, j);
    }
    return rows;
  }();
  return k < 0 || k > n ? 0 : pascal(n, k);
}

// <l1 m1 l2 m2 | l m>, up to a factor that does not depend on the orders.
double coupling(int l, int l1, int m1, int l2, int m2) {
  Exact sum = 0;
  for (int k = 0; k <= l1 + l2 - l; ++k) {
    const Exact outer = binomial(l + l1 - l2, l1 - m1 - k) * binomial(l + l2 - l1, l2 + m2 - k);
    sum += (k % 2 == 0 ? outer : -outer) * binomial(l1 + l2 - l, k);
  }
  const auto spread = [](int j, int m) { return static_cast<double>(binomial(2 * j, j + m)); };
  return static_cast<double>(sum) / std::sqrt(spread(l1, m1) * spread(l2, m2) * spread(l, m1 + m2));
}

// Calls visit(m1, m2) for every pair of orders whose sum is an order of l.
template <typename Visit>
void for_each_order(int l, int l1, int l2, Visit visit) {
  for (int m1 = -l1; m1 <= l1; ++m1) {
    for (int m2 = std::max(-l2, -l - m1); m2 <= std::min(l2, l - m1); ++m2) visit(m1, m2);
  }
}

// The entries of one (l, l1, l2) that are not zero.
struct RadialBlock {
  struct Entry {
    int n, n1, n2;
    double value;
  };
  int side, l, l1, l2;
  std::vector<Entry> entries;
};

// Calls visit(block) for every (l, l1, l2) that has entries, in that order.
template <typename Visit>
void for_each_radial_block(const table::CollisionTable& table, int side, int degree, Visit visit) {
  for (int l = 0; l <= degree; ++l) {
    for (int l1 = 0; l1 <= degree; ++l1) {
      for (int l2 = std::abs(l - l1); l2 <= std::min(degree, l + l1); l2 += 2) {
        RadialBlock block{side, l, l1, l2, {}};
        for (int n = 0; l + 2 * n <= degree; ++n) {
          for (int n1 = 0; l1 + 2 * n1 <= degree; ++n1) {
            for (int n2 = 0; l2 + 2 * n2 <= degree; ++n2) {
              const double value = side == 0 ? table.entry(0, l, n, l1, n1, l2, n2)
                                             : table.entry(1, l, n, l2, n2, l1, n1);
              if (value != 0) block.entries.push_back({n, n1, n2, value});
            }
          }
        }
        if (!block.entries.empty()) visit(block);
      }
    }
  }
}

template <typename Visit>
void for_each_radial_block(const table::CollisionTable& table, int degree, Visit visit) {
  for (int side = 0; side < table.sides(); ++side)
    for_each_radial_block(table, side, degree, visit);
}

std::string export_header(const table::CollisionTable& table, std::string_view columns) {
  return fmt::format("{}{}", table.model().is_pair() ? "species," : "", columns);
}

// The rows grow as M0^8, to hundreds of gigabytes at degree 40.
void check_space(const std::filesystem::path& file, double rows) {
  constexpr double bytes_per_row = 40;
  std::error_code error;
  if (std::filesystem::is_other(file, error)) return;
  const auto space = std::filesystem::space(std::filesystem::absolute(file).parent_path(), error);
  if (error || rows * bytes_per_row <= static_cast<double>(space.available)) return;
  throw SystemError(fmt::format(
      "cannot write {}: its {:.3g} rows need about {:.3g} GB, and {:.3g} GB are free; lower --M0",
      file.string(), rows, rows * bytes_per_row / 1e9, static_cast<double>(space.available) / 1e9));
}

}  // namespace

double order_factor(int l, int l1, int m1, int l2, int m2) {
  // In one order of the pair, so that both rows get the same bits.
  if (std::pair(l1, m1) > std::pair(l2, m2)) return order_factor(l, l2, m2, l1, m1);
  return coupling(l, l1, m1, l2, m2) / coupling(l, l1, 0, l2, 0);
}

void export_axial(const table::CollisionTable& table, int degree,
                  const std::filesystem::path& file) {
  CsvWriter csv(file, export_header(table, "l,n,l1,n1,l2,n2,A"));
  for_each_radial_block(table, degree, [&](const RadialBlock& block) {
    if (table.model().is_pair()) csv.lead_with(block.side);
    for (const auto& entry : block.entries) {
      csv.row({block.l, entry.n, block.l1, entry.n1, block.l2, entry.n2}, entry.value);
    }
  });
  csv.publish();
}

void export_all_m(const table::CollisionTable& table, int degree, const std::filesystem::path& file,
                  const Progress& progress) {
  double rows = 0;
  for_each_radial_block(table, degree, [&](const RadialBlock& block) {
    for_each_order(block.l, block.l1, block.l2, [&](int, int) { rows += block.entries.size(); });
  });
  check_space(file, rows);

  CsvWriter csv(file, export_header(table, "l,m,n,l1,m1,n1,l2,m2,n2,A"));
  double done = 0;
  for_each_radial_block(table, degree, [&](const RadialBlock& block) {
    if (table.model().is_pair()) csv.lead_with(block.side);
    for_each_order(block.l, block.l1, block.l2, [&](int m1, int m2) {
      const double factor = order_factor(block.l, block.l1, m1, block.l2, m2);
      for (const auto& entry : block.entries) {
        csv.row({block.l, m1 + m2, entry.n, block.l1, m1, entry.n1, block.l2, m2, entry.n2},
                factor * entry.value);
      }
      done += block.entries.size();
    });
    if (progress) progress("export", done / rows);
  });
  csv.publish();
}

}  // namespace burnett::coefgen
