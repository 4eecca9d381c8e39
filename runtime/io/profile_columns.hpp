// The headings of an initial profile, and the columns from which a mixture has its composition.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/text.hpp"
#include "physics/gas.hpp"

namespace burnett::io {

// A heading is a name, and perhaps a unit in brackets: "T (K)".
std::string_view name_of(std::string_view heading);
// Throws InputError unless `unit`, the rest of the heading, is empty or that of the range.
void check_unit(std::string_view heading, std::string_view unit, const Range& range);

// The columns rho_ID. Each failure is an InputError.
class SpeciesColumns {
 public:
  // If there are `fractions`, they hold in every row, and the file must have no such columns.
  SpeciesColumns(const CsvFields& headings, const physics::Mixture& gas,
                 std::vector<double> fractions);

  // Of a row whose rho is `density`; empty for a single gas.
  std::vector<double> fractions(const CsvFields& fields, double density, CsvNumbers& numbers) const;

 private:
  struct Found {
    int species;
    std::size_t place;
    std::string name;
  };

  void find(const CsvFields& headings, int species);

  const physics::Mixture& gas_;
  std::vector<double> uniform_;
  std::vector<Found> found_;
};

}  // namespace burnett::io
