// An open collision table: checked, immutable, cheap to copy and safe to share between threads.
#pragma once

#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "base/diagnostics.hpp"
#include "table/gas_model.hpp"
#include "table/metadata.hpp"
#include "table/tensor_layout.hpp"

namespace burnett::table {

class CollisionTable {
 public:
  // Opens a table in either form. Throws InputError if it is damaged, foreign or too new.
  static CollisionTable open(const std::filesystem::path& file, base::Diagnostics& warnings);
  // The same, but it leaves the cache alone.
  static CollisionTable open_uncached(const std::filesystem::path& file);
  // The same, from a copy of the bytes of a file.
  static CollisionTable from_bytes(std::string_view bytes);

  // Reads only the front of a file, so it finds some damage but not all.
  static TableMetadata peek(const std::filesystem::path& file);

  const std::filesystem::path& path() const;
  const std::string& hash() const;
  // False if the table had to be expanded into private memory.
  bool mapped() const;
  // Throws SystemError if the mapped file has shrunk or been written over since it was opened.
  void check_unchanged() const;

  const TableMetadata& metadata() const;
  const GasModel& model() const;
  int degree() const;

  // Of the linearised operator cut to M0, for 2 <= M0 <= degree().
  double spectral_radius(int M0) const;
  // The true viscosity over its first Chapman-Enskog approximation, whatever degree() is.
  double true_viscosity_ratio() const;
  // A_2(eta), which turns a force constant into a viscosity. Inverse power law only.
  double a2() const;

  const TensorLayout& layout() const;
  std::span<const double> tensor() const;
  // A(l n; l1 n1, l2 n2) for any three modes, in either order; zero where it is not stored.
  double entry(int l, int n, int l1, int n1, int l2, int n2) const;

  // The orthogonal matrix C[n][p], row by row, with 0 <= n, p <= (d - m) / 2, that expands the
  // Burnett polynomials of degree d and order m >= 0 in chain functions:
  //   p_(d-2n, m, n) = sum_p C[n][p] h_(d-m-2p)(c_x) t_pm(c_y, c_z).
  std::span<const double> chain_matrix(int d, int m) const;

 private:
  struct Contents;
  static CollisionTable read(const std::filesystem::path& file, base::Diagnostics* cache_warnings);

  std::shared_ptr<const Contents> contents_;
};

}  // namespace burnett::table
