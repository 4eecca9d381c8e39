// The reader of a potential's file, as spreadsheets, scripts and people save it.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <limits>

#include "base/csv_numbers.hpp"
#include "base/csv_records.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "table/potential.hpp"

namespace burnett::table {
namespace {

constexpr std::size_t max_potential_bytes = std::size_t{16} << 20;
constexpr std::size_t max_header_bytes = 1 << 14;
constexpr int max_lines_above_header = 1000;

struct PotentialColumn {
  std::string_view name, unit;
};
constexpr std::array<PotentialColumn, 2> potential_columns{{{"r", "m"}, {"V", "K"}}};

struct Heading {
  std::string name, unit;  // in lower case
};

// A name, and perhaps a unit: "r (m)", "r/m", "r_m", "V/k [K]", "V/k_B".
Heading parse_heading(std::string_view text) {
  std::string plain = base::lowercase(base::trimmed(text));
  for (const std::string_view over_k :
       {"v/k_b", "v/kb", "v/k", "v(r)/k_b", "v(r)/kb", "v(r)/k", "v(r)"}) {
    if (!plain.starts_with(over_k)) continue;
    const std::string_view rest = std::string_view(plain).substr(over_k.size());
    if (rest.empty() || rest.find_first_of(" ([/_,") == 0) plain.erase(1, over_k.size() - 1);
  }
  const std::size_t end = std::min(plain.find_first_of(" ([/_,"), plain.size());
  Heading heading{plain.substr(0, end), plain.substr(end)};
  if (heading.unit.starts_with(" in ")) heading.unit.erase(0, 4);
  std::erase_if(heading.unit, [](char c) {
    return std::string_view(" ()[]/_,").find(c) != std::string_view::npos;
  });
  if (heading.unit == "kelvin") heading.unit = "k";
  if (heading.unit.starts_with("metre") || heading.unit.starts_with("meter")) heading.unit = "m";
  return heading;
}

bool is_remark(std::string_view line) {
  line = base::trimmed(line);
  return line.starts_with('#') || line.starts_with("\"#") || line.starts_with('%') ||
         line.starts_with('!') || line.starts_with("```");
}

std::string_view without_remark(std::string_view line) {
  return line.substr(0, std::min(line.find(" # "), line.find("\t# ")));
}

// Between words, a unit in brackets belongs to the name before it.
base::CsvFields header_fields(std::string_view line, char separator) {
  base::CsvFields fields;
  try {
    for (const std::string& field : base::take_record(line, separator)) {
      if (separator == ' ' && !fields.empty() && field.find_first_of("([") == 0) {
        fields.back() += field;
      } else {
        fields.push_back(field);
      }
    }
  } catch (const InputError&) {
    return {};  // a title need not be a well-formed record
  }
  while (!fields.empty() && fields.back().empty()) fields.pop_back();
  return fields;
}

bool names_both_columns(const base::CsvFields& fields) {
  return std::ranges::all_of(potential_columns, [&](const PotentialColumn& column) {
    return std::ranges::any_of(fields, [&](const std::string& field) {
      return base::same_name(parse_heading(field).name, column.name);
    });
  });
}

struct PotentialHeader {
  base::CsvFields fields;
  char separator;
  int line;
  std::string_view below;
};

bool starts_with_number(std::string_view line) {
  line.remove_prefix(std::min(line.find_first_not_of(" \t\",;"), line.size()));
  return base::parse_number(line.substr(0, line.find_first_of(" \t\",;"))).has_value();
}

// The last line above the numbers that names both columns: earlier ones are prose. NumPy writes its
// header as a comment, which serves if there is nothing better.
PotentialHeader find_potential_header(std::string_view text) {
  std::optional<PotentialHeader> found;
  bool found_plain = false;
  for (int number = 1; !text.empty() && number <= max_lines_above_header; ++number) {
    std::string_view line = base::take_line(text);
    if (line.size() > max_header_bytes) continue;
    if (found && starts_with_number(line)) break;
    const bool remark = is_remark(line);
    if (remark && found_plain) continue;
    if (remark) line.remove_prefix(std::min(line.find_first_not_of(" \t#%!"), line.size()));
    for (const char separator : {';', '\t', ',', ' '}) {
      base::CsvFields fields = header_fields(line, separator);
      if (!names_both_columns(fields)) continue;
      found = {std::move(fields), separator, number, text};
      found_plain = !remark;
      break;
    }
  }
  if (found) return *found;
  throw InputError("found no header line; it must name the columns r (in m) and V (V/k, in K)");
}

// Of several columns of one name, such as V (K) and V (eV), the one in the right unit.
std::size_t place_of(const PotentialColumn& column, const base::CsvFields& fields) {
  std::optional<std::size_t> right, wrong;
  for (std::size_t place = 0; place < fields.size(); ++place) {
    const Heading heading = parse_heading(fields[place]);
    if (!base::same_name(heading.name, column.name)) continue;
    const bool in_unit = heading.unit.empty() || base::same_name(heading.unit, column.unit);
    if (in_unit && right) throw InputError(fmt::format("two columns are named {}", column.name));
    (in_unit ? right : wrong) = place;
  }
  if (right) return *right;
  throw InputError(fmt::format("the column \"{}\" is in the wrong units; {} must be in {}",
                               base::excerpt(fields[wrong.value_or(0)]), column.name, column.unit));
}

// A header in a comment need not have the separator of the rows.
char row_separator(const PotentialHeader& header) {
  for (std::string_view rest = header.below; !rest.empty();) {
    const std::string_view line = base::trimmed(without_remark(base::take_line(rest)));
    if (!starts_with_number(line)) continue;
    if (header.separator != ' ' && line.find(header.separator) != std::string_view::npos) break;
    if (line.find(';') != std::string_view::npos) return ';';
    const std::size_t blank = line.find_first_of(" \t");
    const bool commas = blank == std::string_view::npos || line[blank - 1] == ',';
    return commas ? ',' : ' ';
  }
  return header.separator;
}

// Some programs put the units in a row of their own. Throws if they are not the right ones.
bool is_row_of_units(const base::CsvFields& fields, const std::array<std::size_t, 2>& places) {
  const auto has_digit = [](const std::string& field) {
    return field.find_first_of("0123456789") < 2;
  };
  if (std::ranges::any_of(fields, has_digit) || std::ranges::any_of(fields, is_remark))
    return false;
  for (std::size_t c = 0; c < places.size(); ++c) {
    const PotentialColumn& column = potential_columns[c];
    if (places[c] < fields.size())
      place_of(column, {fmt::format("{} {}", column.name, fields[places[c]])});
  }
  return true;
}

// A spreadsheet writes #N/A or #REF! for a cell in error. That must not hide its row.
bool is_cell_error(std::string_view line) {
  line = base::trimmed(line);
  return std::ranges::any_of(std::array{"#N/A", "#REF!", "#DIV/0!", "#NUM!", "#VALUE!", "#NAME?"},
                             [&](const char* error) { return line.starts_with(error); });
}

}  // namespace

std::vector<PotentialRow> parse_potential(std::string_view bytes) {
  const std::string text = base::plain_signs(base::decode_text(bytes));
  if (base::trimmed(text).empty()) throw InputError("the file is empty");
  const PotentialHeader header = find_potential_header(text);
  const auto places = base::located(fmt::format("line {}", header.line), [&] {
    return std::array{place_of(potential_columns[0], header.fields),
                      place_of(potential_columns[1], header.fields)};
  });
  const char separator = row_separator(header);

  constexpr double largest = std::numeric_limits<double>::max();
  std::vector<PotentialRow> rows;
  base::CsvNumbers numbers;
  const auto read_row = [&](std::string_view line) {
    if (is_remark(line) && !is_cell_error(line)) return;
    line = without_remark(line);
    base::CsvFields fields = base::take_record(line, separator);
    while (!fields.empty() && fields.back().empty()) fields.pop_back();
    if (fields.empty() || (rows.empty() && is_row_of_units(fields, places))) return;
    fields.resize(std::max(fields.size(), header.fields.size()));
    if (fields.size() > header.fields.size()) {
      const bool split = separator == ',';
      throw InputError(fmt::format("the row has {} fields, but the header on line {} has {}{}",
                                   fields.size(), header.line, header.fields.size(),
                                   split ? "; decimal commas need semicolons between fields" : ""));
    }
    if (std::ssize(rows) == max_potential_rows) {
      throw InputError(fmt::format("a potential may have at most {} rows", max_potential_rows));
    }
    const double r = numbers.read(fields[places[0]], "r", {-largest, largest});
    // A grid that starts at 0 has no number for V there, or one that no collision reaches.
    if (r == 0) return;
    if (r < 0) throw InputError(fmt::format("column r: must be above 0, not {}", r));
    rows.push_back({r, numbers.read(fields[places[1]], "V", {-largest, largest})});
  };
  int number = header.line;
  for (std::string_view rest = header.below; !rest.empty();) {
    ++number;
    try {
      read_row(base::take_line(rest));
    } catch (const InputError& error) {
      throw InputError(fmt::format("line {}: {}", number, error.what()));
    }
  }
  numbers.refuse_ambiguity(separator);
  return rows;
}

GasModel read_potential(const std::filesystem::path& file, base::Diagnostics& warnings) {
  const std::string bytes = base::read_file(file, max_potential_bytes);
  GasModel model = base::located(file.string(), [&] {
    return GasModel::tabulated(TabulatedPotential(parse_potential(bytes), file));
  });
  base::append(warnings, model.potential->doubts());
  return model;
}

}  // namespace burnett::table
