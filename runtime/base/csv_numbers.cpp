#include "base/csv_numbers.hpp"

#include <fmt/format.h>

#include "base/text.hpp"

namespace burnett::base {
namespace {

bool could_be_thousands(std::string_view field, std::size_t mark) {
  const std::size_t first = field.find_first_not_of("+-");
  return field[first] != '0' && mark > first && mark - first <= 3 && field.size() == mark + 4 &&
         field.find_first_not_of("0123456789", mark + 1) == std::string_view::npos;
}

}  // namespace

double CsvNumbers::read(std::string_view field, std::string_view column, const Range& range) {
  std::string digits(field);
  if (const std::size_t mark = field.find_first_of(".,"); mark != std::string_view::npos) {
    Mark& seen = field[mark] == '.' ? point_ : comma_;
    if (!could_be_thousands(field, mark)) {
      seen.decimal = true;
    } else if (seen.doubtful.empty()) {
      seen.doubtful = field;
    }
    digits[mark] = '.';
  }
  const auto value = parse_number(digits);
  if (!value) {
    const bool grouped = field.find(',') != std::string_view::npos;
    throw InputError(fmt::format("column {}: must be a finite number{}, not \"{}\"", column,
                                 grouped ? " without thousands separators" : "", excerpt(field)));
  }
  if (!range.contains(*value)) {
    throw InputError(fmt::format("column {}: {}", column, range_requirement(range, *value)));
  }
  return *value;
}

// A doubtful number is taken as a decimal only if the file has no other mark. A comma needs more:
// another number that proves it decimal, or semicolons between the fields.
void CsvNumbers::refuse_ambiguity(char separator) const {
  const bool comma_trusted = !point_.occurs() && (comma_.decimal || separator == ';');
  std::string_view doubtful;
  if (!comma_trusted) doubtful = comma_.doubtful;
  if (doubtful.empty() && comma_.occurs()) doubtful = point_.doubtful;
  if (doubtful.empty()) return;
  throw InputError(fmt::format(
      "\"{}\" could have a decimal mark or a thousands separator; save the file with decimal "
      "points only, and no separators",
      doubtful));
}

}  // namespace burnett::base
