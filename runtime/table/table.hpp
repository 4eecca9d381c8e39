// An open collision table: checked, immutable, cheap to copy and safe to share between threads.
//
// With f_000 a species' number density, and each species' velocity in its own thermal speed,
//
//   df^a_i/dt = sum_b R_ab sum_jk A^ab[i; j, k] f^a_j f^b_k,    R_ab = (8/5) Omega^(2,2),
//
// where j and k each run over all modes. R_ab is k T / mu_1 of the gas that has the pair's law of
// scattering and twice its reduced mass. The table of one gas holds the symmetric part of A^aa, for
// one order of (j, k) and not doubled, so that A(2 0; 0 0, 2 0) = -1/2. That is the mean of
// A^ab[i; j, k] and A^ab[i; k, j] at a mass ratio of 1. The table of a pair holds A^ab and A^ba.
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

struct TableSections;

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

  // The checked sections of the file, which table/image.hpp declares.
  const TableSections& sections() const;
  const TableMetadata& metadata() const;
  const GasModel& model() const;
  int degree() const;

  // The table of a potential holds its cross sections, and has no tensor, spectral radius or
  // true_viscosity_ratio() of its own. This forms them, in private memory, for one temperature
  // within temperature_range() and a degree 2 <= M0 <= degree(). The result has degree M0, and the
  // path, hash and functions of temperature of this table; its own at() starts from this table
  // again. The work grows as M0^8, so keep the result. Any other table returns itself.
  CollisionTable at(double temperature, int M0) const;

  // For a potential only. Temperatures are in K and areas in m^2; for Lennard-Jones they are in
  // well depths and sigma^2.
  TemperatureRange temperature_range() const;
  // The collision integrals as areas, which are pi d^2 for hard spheres, so that with the reduced
  // mass m_r, R = (16/5) omega22 sqrt(k T / (2 pi m_r)). These three are cheap and smooth at any
  // positive temperature. Beyond the range the areas continue as power laws, and the ratio levels
  // off.
  double omega11(double temperature) const;
  double omega22(double temperature) const;
  // What true_viscosity_ratio() is at that temperature.
  double viscosity_ratio(double temperature) const;

  // Of the linearised operator cut to M0, for 2 <= M0 <= degree(), in units of n R. For a pair,
  // that of one species against the other's Maxwellian, A[i; j, 000], in units of n_other R.
  double spectral_radius(int M0, int side = 0) const;
  // The true viscosity over its first Chapman-Enskog approximation, whatever degree() is. For a
  // pair, that of the one gas with its law of scattering.
  double true_viscosity_ratio() const;
  // A_2(eta), which turns a force constant into a viscosity. Inverse power law only.
  double a2() const;

  const TensorLayout& layout() const;
  // 1 for one gas, and 2 for a pair.
  int sides() const { return layout().like() ? 1 : 2; }
  // For a pair, side 0 has the rows of the first species, the heavier, and side 1 those of the
  // second. In both, (l1, n1) is a mode of the first and (l2, n2) of the second, so they multiply
  // the same products: tensor(0) is A^ab[i; j, k], and tensor(1) is A^ba[i; k, j].
  std::span<const double> tensor(int side = 0) const;
  // A(l n; l1 n1, l2 n2) for any three modes; zero where it is not stored.
  double entry(int side, int l, int n, int l1, int n1, int l2, int n2) const;
  double entry(int l, int n, int l1, int n1, int l2, int n2) const {
    return entry(0, l, n, l1, n1, l2, n2);
  }

  // The orthogonal matrix C[n][p], row by row, with 0 <= n, p <= (d - m) / 2, that expands the
  // Burnett polynomials of degree d and order m >= 0 in chain functions:
  //   p_(d-2n, m, n) = sum_p C[n][p] h_(d-m-2p)(c_x) t_pm(c_y, c_z).
  std::span<const double> chain_matrix(int d, int m) const;

 private:
  struct Contents;
  struct Formed;
  static CollisionTable read(const std::filesystem::path& file, base::Diagnostics* cache_warnings);

  std::shared_ptr<const Contents> contents_;
  std::shared_ptr<const Formed> formed_;  // by at()
};

}  // namespace burnett::table
