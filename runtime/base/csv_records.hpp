// Splitting delimited text into records, with quotes as spreadsheets write them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace burnett::base {

inline constexpr std::size_t max_csv_columns = 1000;

using CsvFields = std::vector<std::string>;

// Removes one record from `text`: a line, or more if a quoted field holds line ends. Fields are
// trimmed. The separator ' ' stands for any run of spaces and tabs. Throws InputError for a quote
// that is never closed, or too many fields.
CsvFields take_record(std::string_view& text, char separator);

// Text as one field of a comma-separated file, which no spreadsheet will take for a formula.
std::string csv_field(std::string_view text);

}  // namespace burnett::base
