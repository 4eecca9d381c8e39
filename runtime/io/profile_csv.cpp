#include "io/profile_csv.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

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

// A heading is a name, and perhaps a unit in brackets: "T (K)".
std::string_view name_of(std::string_view heading) {
  return trimmed(heading.substr(0, heading.find_first_of("([")));
}

// Compares letters and digits only, so that kg/m^3, kg m-3 and kg/m³ are alike.
void check_unit(std::string_view heading, std::string_view unit, const Range& range) {
  const auto essence = [](std::string_view text) {
    std::string result;
    for (const char letter : lowercase(text)) {
      if ((letter >= 'a' && letter <= 'z') || (letter >= '2' && letter <= '9')) result += letter;
      if (letter == '\xB3') result += '3';
      if (letter == '\xB5' || letter == '\xBC') result += 'u';  // micro, in either spelling
    }
    return result;
  };
  if (!unit.empty() && essence(unit) != essence(range.unit)) {
    throw InputError(fmt::format("the column \"{}\" must be in {}", excerpt(heading), range.unit));
  }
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

// The columns rho_ID, from which a mixture has its composition.
class SpeciesColumns {
 public:
  SpeciesColumns(const CsvFields& headings, const physics::Mixture& gas,
                 std::vector<double> fractions)
      : gas_(gas), uniform_(std::move(fractions)) {
    for (int a = 0; a < std::ssize(gas.ids()); ++a) find(headings, a);
    if (!found_.empty() && !uniform_.empty()) {
      throw InputError(fmt::format("the column {} contradicts initial.fractions; give only one",
                                   found_.front().name));
    }
    if (!found_.empty() || !uniform_.empty()) return;
    if (gas.size() > 1) {
      throw InputError(fmt::format(
          "a mixture needs the density of each species, in columns such as rho_{}; or give "
          "initial.fractions",
          excerpt(gas.ids().front())));
    }
    uniform_.assign(gas.ids().size(), 1);
  }

  // A run's own profile may dip just below zero where a species is all but absent.
  std::vector<double> fractions(const CsvFields& fields, double density,
                                CsvNumbers& numbers) const {
    if (found_.empty()) return uniform_;
    const Range range{-limits::fractions_slack * density, limits::density.high,
                      limits::density.unit};
    std::vector<double> shares(gas_.size());
    double mass = 0, number = 0;
    for (const Found& column : found_) {
      const double part = numbers.read(fields[column.place], column.name, range);
      mass += part;
      number += shares[column.species] = std::max(part, 0.0) / gas_.species(column.species).mass;
    }
    // Each of the numbers may be rounded to three digits.
    if (std::abs(mass / density - 1) > 0.01) {
      throw InputError(fmt::format(
          "the densities of the species add up to {:.6g} kg/m^3, but rho is {:.6g}; each species "
          "that is there needs its column rho_ID",
          mass, density));
    }
    for (double& share : shares) share /= number;
    return shares;
  }

 private:
  struct Found {
    int species;
    std::size_t place;
    std::string name;
  };

  // An id may itself end in brackets, as "O(3P)" does.
  void find(const CsvFields& headings, int species) {
    const std::string name = "rho_" + plain_signs(gas_.ids()[species]);
    for (std::size_t place = 0; place < headings.size(); ++place) {
      const std::string_view heading = headings[place];
      const std::string_view unit = trimmed(heading.substr(std::min(name.size(), heading.size())));
      if (!same_name(heading.substr(0, name.size()), name) || !name_of(unit).empty()) continue;
      const auto is_of = [&](const std::string& id) {
        return name.size() < id.size() + 4 && same_name(heading.substr(4, id.size()), id);
      };
      if (std::ranges::any_of(gas_.ids(), is_of)) continue;
      if (!found_.empty() && found_.back().species == species)
        throw InputError(fmt::format("two columns are named {}", excerpt(name)));
      check_unit(heading, unit, limits::density);
      found_.push_back({species, place, excerpt(name)});
    }
  }

  const physics::Mixture& gas_;
  std::vector<double> uniform_;
  std::vector<Found> found_;
};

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
