// The numbers of one CSV file, with decimal points or decimal commas.
#pragma once

#include <string>
#include <string_view>

#include "base/range.hpp"

namespace burnett::base {

class CsvNumbers {
 public:
  // Throws InputError, naming the column, for what is not a number in the range.
  double read(std::string_view field, std::string_view column, const Range& range);

  // After the last field: throws InputError if the mark in a number such as 1,234 or 1.234 might
  // have been a thousands separator.
  void refuse_ambiguity(char separator) const;

 private:
  struct Mark {
    bool decimal = false;  // some number proves it to be
    std::string doubtful;  // the first number that could be read either way

    bool occurs() const { return decimal || !doubtful.empty(); }
  };

  Mark point_, comma_;
};

}  // namespace burnett::base
