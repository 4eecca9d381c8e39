// A potential that is given as rows of numbers, and what both programs know of any potential.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "base/diagnostics.hpp"
#include "table/gas_model.hpp"

namespace burnett::table {

inline constexpr int max_potential_rows = 100'000;

struct PotentialRow {
  double r;  // m
  double V;  // V/k, in K
};

// Between its rows r^6 V is a spline in ln r. Past the last, V falls like r^-6; before the first,
// it rises as the power law of matching slope.
class TabulatedPotential {
 public:
  // The rows may come in any order. Throws InputError, which names no file, if they are in the
  // wrong units, or too few, too short or too coarse to fix the scattering.
  explicit TabulatedPotential(std::vector<PotentialRow> rows, std::filesystem::path file = {});

  // By rising r.
  const std::vector<PotentialRow>& rows() const { return rows_; }
  // Of the rows alone, in hexadecimal.
  const std::string& hash() const { return hash_; }
  // Where the rows were read, for messages and commands. May be empty.
  const std::filesystem::path& file() const { return file_; }

  // The text of a file that read_potential() turns into exactly these rows.
  std::string csv() const;

  // Doubts that do not forbid its use, with the code "potential_file" and no key.
  base::Diagnostics doubts() const;
  // Above this temperature, in K, collisions reach inside the first row often enough that a
  // different continuation could change the viscosity by a percent.
  double highest_temperature() const;

 private:
  std::vector<PotentialRow> rows_;
  std::string hash_;
  std::filesystem::path file_;
};

// A file with the columns r and V, as people save it. Its doubts() are added to the warnings.
// Throws InputError, which names the file.
GasModel read_potential(const std::filesystem::path& file, base::Diagnostics& warnings);
// The rows of such a file's bytes, as they come.
std::vector<PotentialRow> parse_potential(std::string_view bytes);

// In K and m; for Lennard-Jones both are 1.
struct PotentialWell {
  double depth;  // 0 if the potential only repels
  double size;   // where V is zero; if it only repels, where V/k is 300 K
};
PotentialWell well_of(const GasModel& model);

// An estimate of the temperature, in K, below which classical scattering has the viscosity wrong by
// over 1%. The well is in K and m, and the reduced mass, half the mass for one gas, in kg.
double quantum_temperature(const PotentialWell& well, double reduced_mass);

}  // namespace burnett::table
