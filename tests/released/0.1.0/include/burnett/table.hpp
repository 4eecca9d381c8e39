// A collision table. Like all of the library's objects, it never changes, is cheap to copy and may
// be used from several threads at once.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "burnett/error.hpp"

#pragma GCC visibility push(default)
namespace burnett {
inline namespace v1 {

class Table {
 public:
  static Table open(const std::filesystem::path& file);

  // These search where the program does, for a table of degree M0 or more. The gas is helium, neon,
  // argon, krypton or xenon. VHS has alpha = 1; hard spheres also have omega = 1/2.
  static Table find(const std::string& gas, int M0);
  static Table find_ipl(double eta, int M0);
  static Table find_vss(double omega, double alpha, int M0);

  // The highest M0 that it serves.
  int degree() const;
  // The viscosity is proportional to T^omega.
  double omega() const;
  // The true viscosity over its first Chapman-Enskog approximation.
  double viscosity_ratio() const;
  // Of the linearised operator, cut to degree M0.
  double spectral_radius(int M0) const;

  // What the program would have printed: files that were skipped, a cache that cannot be used.
  const std::vector<std::string>& warnings() const;

 private:
  struct Contents;
  friend struct TableAccess;
  explicit Table(std::shared_ptr<const Contents> contents);
  std::shared_ptr<const Contents> contents_;
};

}  // namespace v1
}  // namespace burnett
#pragma GCC visibility pop
