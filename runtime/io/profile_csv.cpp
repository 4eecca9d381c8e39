#include "io/profile_csv.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "io/profile_columns.hpp"
#include "io/text.hpp"

namespace burnett::io {
namespace {

struct Column {
  std::string_view name;
  Range range;
};
constexpr std::size_t required_columns = 3;
constexpr std::array<Column, 6> columns = {{{"x", limits::position},
                                            {"rho", limits::density},
                                            {"T", limits::temperature},
                                            {"ux", limits::velocity},
                                            {"uy", limits::velocity},
                                            {"uz", limits::velocity}}};

struct Header {
  CsvFields fields;
  char separator;
  int line;
  std::string_view below;
};

bool is_comment(std::string_view line) {
  line = trimmed(line);
  return line.starts_with('#') || line.starts_with("\"#");
}

void drop_empty_tail(CsvFields& fields) {
  while (!fields.empty() && fields.back().empty()) fields.pop_back();
}

std::size_t required_among(const CsvFields& fields) {
  return std::count_if(columns.begin(), columns.begin() + required_columns, [&](const Column& c) {
    return std::ranges::any_of(fields,
                               [&](auto& field) { return same_name(name_of(field), c.name); });
  });
}

// The first line that names the required columns, with whichever separator makes it do so. A
// comment (NumPy writes its header as one) or a line of words might be mere prose about the
// columns, so the last of those serves only if there is nothing better.
Header find_header(std::string_view text) {
  std::optional<Header> doubtful;
  Header nearest{};
  for (int line = 1; !text.empty() && line <= static_cast<int>(limits::lines_above_header);
       ++line) {
    // A quoted heading may run over several lines.
    std::string_view content = text.substr(0, limits::header_bytes);
    const std::string_view first_line = take_line(text);
    if (trimmed(first_line).empty() || first_line.size() >= limits::header_bytes) continue;
    const bool comment = is_comment(first_line);
    if (comment) content.remove_prefix(content.find('#') + 1);
    for (const char separator : {',', ';', '\t', ' '}) {
      Header header{{}, separator, line, {}};
      try {
        std::string_view rest = content;
        header.fields = take_record(rest, separator);
        header.below = {rest.data(), text.data() + text.size()};
      } catch (const InputError&) {
        continue;  // a title need not be a well-formed record
      }
      drop_empty_tail(header.fields);
      const std::size_t found = required_among(header.fields);
      if (found < required_columns) {
        if (!comment && found > required_among(nearest.fields)) nearest = header;
      } else if (comment || separator == ' ') {
        doubtful = header;
        break;
      } else {
        return header;
      }
    }
  }
  if (doubtful) return *doubtful;
  if (!nearest.fields.empty()) return nearest;
  throw InputError("found no header line; it must name the columns x, rho and T");
}

// Where each column is. In a history, t is the time and T the temperature.
std::array<std::optional<std::size_t>, columns.size()> find_columns(const CsvFields& headings) {
  const bool has_capital_T =
      std::ranges::any_of(headings, [](auto& heading) { return name_of(heading) == "T"; });
  std::array<std::optional<std::size_t>, columns.size()> places;
  for (std::size_t c = 0; c < columns.size(); ++c) {
    for (std::size_t place = 0; place < headings.size(); ++place) {
      const std::string_view name = name_of(headings[place]);
      if (!same_name(name, columns[c].name) || (name == "t" && has_capital_T)) continue;
      if (places[c]) throw InputError(fmt::format("two columns are named {}", columns[c].name));
      check_unit(headings[place], headings[place].substr(name.size()), columns[c].range);
      places[c] = place;
    }
    if (c < required_columns && !places[c]) {
      throw InputError(
          fmt::format("the column {} is missing; a profile needs x, rho and T", columns[c].name));
    }
  }
  return places;
}

void warn_of_lost_velocity(const CsvFields& headings, base::Diagnostics& warnings) {
  for (const std::string& heading : headings) {
    for (const std::string_view alias :
         {"u", "v", "w", "vx", "vy", "vz", "u_x", "u_y", "u_z", "velocity"}) {
      if (!same_name(name_of(heading), alias)) continue;
      base::warn(warnings, "ignored_column", "initial.file",
                 fmt::format("the column \"{}\" is ignored; a velocity must be named ux, uy or uz",
                             excerpt(heading)));
    }
  }
}

// A spreadsheet writes #N/A, #REF! or ##### for a cell in error. That must not hide its row.
bool starts_with_cell_error(std::string_view line, char separator) {
  line.remove_prefix(line.find('#') + 1);
  const std::size_t end = line.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ0/!?#\"");
  const bool field_ends = end > 0 && end != std::string_view::npos && line[end] == separator;
  return field_ends && line.find_first_of("0123456789", end) != std::string_view::npos;
}

// Empty fields at the end of a row do not count against it.
void check_width(CsvFields& fields, const Header& header) {
  const std::size_t width = header.fields.size();
  while (fields.size() > width && fields.back().empty()) fields.pop_back();
  if (fields.size() == width) return;
  const bool split_numbers = header.separator == ',' && fields.size() > width;
  throw InputError(fmt::format(
      "the row has {} fields, but the header on line {} has {}{}", fields.size(), header.line,
      width, split_numbers ? "; decimal commas need semicolons between fields" : ""));
}

// The rows may run either way in x.
void add_row(physics::GasProfile& profile, double x, const physics::GasState& state) {
  const auto& before = profile.x;
  if (before.size() == limits::positions) {
    throw InputError(fmt::format("a profile may have at most {} rows", limits::positions));
  }
  const bool turns = before.size() > 1 && (x > before.back()) != (before[1] > before[0]);
  if (turns || (!before.empty() && x == before.back())) {
    throw InputError(fmt::format("x = {} comes after {}; sort the rows by x, and give each x once",
                                 x, before.back()));
  }
  profile.x.push_back(x);
  profile.states.push_back(state);
}

}  // namespace

physics::GasProfile parse_profile(std::string_view bytes, base::Diagnostics& warnings,
                                  const physics::Mixture& gas,
                                  const std::vector<double>& fractions) {
  const std::string text = plain_signs(decode_text(bytes));
  if (trimmed(text).empty()) throw InputError("the file is empty");
  const Header header = find_header(text);
  const std::string header_line = fmt::format("line {}", header.line);
  const auto places = located(header_line, [&] { return find_columns(header.fields); });
  const SpeciesColumns species =
      located(header_line, [&] { return SpeciesColumns(header.fields, gas, fractions); });
  warn_of_lost_velocity(header.fields, warnings);

  physics::GasProfile profile;
  CsvNumbers numbers;
  const auto read_row = [&](std::string_view& rest) {
    std::string_view next = rest;
    const std::string_view line = take_line(next);
    if (is_comment(line) && !starts_with_cell_error(line, header.separator)) {
      rest = next;
      return;
    }
    CsvFields fields = take_record(rest, header.separator);
    if (std::ranges::all_of(fields, &std::string::empty)) return;
    check_width(fields, header);
    std::array<double, columns.size()> values{};
    for (std::size_t c = 0; c < columns.size(); ++c) {
      if (places[c]) {
        values[c] = numbers.read(fields[*places[c]], columns[c].name, columns[c].range);
      }
    }
    add_row(profile, values[0],
            {values[1],
             values[2],
             {values[3], values[4], values[5]},
             species.fractions(fields, values[1], numbers)});
  };
  for (std::string_view rest = header.below; !rest.empty();) {
    const char* start = rest.data();
    try {
      read_row(rest);
    } catch (const InputError& error) {
      const auto line = std::count(text.data(), start, '\n') + 1;
      throw InputError(fmt::format("line {}: {}", line, error.what()));
    }
  }

  numbers.refuse_ambiguity(header.separator);
  if (profile.x.size() < 2) {
    throw InputError(
        fmt::format("a profile needs at least 2 rows below its header on line {}, not {}",
                    header.line, profile.x.size()));
  }
  if (profile.x[0] > profile.x[1]) {
    std::ranges::reverse(profile.x);
    std::ranges::reverse(profile.states);
  }
  return profile;
}

}  // namespace burnett::io
