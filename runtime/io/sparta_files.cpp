#include "io/sparta_files.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cmath>
#include <vector>

#include "io/text.hpp"

namespace burnett::io {
namespace {

// What is still to be read of one line.
class Record {
 public:
  Record(std::string_view line, int number)
      : rest_(line.substr(0, line.find('#'))), line_(number) {}

  std::string_view word() { return take_word(rest_); }

  double number(std::string_view name, const Range& range) {
    const std::string_view field = word();
    if (field.empty()) fail(fmt::format("the line ends before the {}", name));
    const auto value = parse_number(field);
    if (!value) {
      fail(fmt::format("the {} must be a finite number with a decimal point, not \"{}\"", name,
                       excerpt(field)));
    }
    if (!range.contains(*value)) {
      fail(fmt::format("the {} {}", name, range_requirement(range, *value)));
    }
    return *value;
  }

  // Up to the end, or to a word that is not a number.
  std::vector<double> numbers_left() {
    std::vector<double> values;
    while (const auto value = parse_number(word())) values.push_back(*value);
    return values;
  }

  [[noreturn]] void fail(std::string_view message) const {
    throw InputError(fmt::format("line {}: {}", line_, message));
  }

 private:
  std::string_view rest_;
  int line_;
};

template <class Visit>
void for_each_record(std::string_view text, Visit visit) {
  for (int line = 1; !text.empty(); ++line) {
    Record record(take_line(text), line);
    if (const std::string_view id = record.word(); !id.empty()) visit(id, record);
  }
}

// The ID as the file spells it. CO and Co are different species.
std::string_view spelling(std::string_view text, std::string_view wanted) {
  constexpr std::size_t most_listed = 20;
  std::vector<std::string> listed;
  std::string_view exact, alike, rival;
  for_each_record(text, [&](std::string_view id, const Record&) {
    if (id == wanted) exact = id;
    if (same_name(id, wanted)) (alike.empty() || alike == id ? alike : rival) = id;
    if (listed.size() < most_listed && std::ranges::count(listed, excerpt(id)) == 0) {
      listed.push_back(excerpt(id));
    }
  });
  if (!exact.empty()) return exact;
  if (!rival.empty()) {
    throw InputError(fmt::format("\"{}\" could be \"{}\" or \"{}\"; give gas.sparta.id exactly",
                                 excerpt(wanted), excerpt(alike), excerpt(rival)));
  }
  if (!alike.empty()) return alike;
  if (listed.empty()) throw InputError("the file has no species in it");
  throw InputError(fmt::format("no species \"{}\" (gas.sparta.id); the file has {}{}",
                               excerpt(wanted), fmt::join(listed, ", "),
                               listed.size() == most_listed ? ", ..." : ""));
}

// The second field of a pair's line is a name. That of a single species is its diameter, which is
// to be complained about if it is "NaN" or "?".
bool is_pair(Record record) {
  const std::string_view second = record.word();
  if (second.empty() || parse_number(second)) return false;
  const std::size_t numbers = record.numbers_left().size();
  if (numbers == 4 || numbers == 8) return true;
  const auto is_named = [&](std::string_view word) { return same_name(second, word); };
  return (std::isalpha(static_cast<unsigned char>(second.front())) != 0 || second.front() == '_') &&
         std::ranges::none_of(std::array{"nan", "inf", "infinity"}, is_named);
}

// SPARTA ignores the weight, and files round it.
void check_weight(const Record& record, double weight, double mass) {
  constexpr double atomic_mass_unit = 1.66053907e-27;  // kg
  const double implied = mass / atomic_mass_unit;
  if (weight <= 0 || std::abs(implied - weight) <= 0.5 + 0.03 * weight) return;
  record.fail(
      fmt::format("the molecular weight is {} amu, but the mass of {} kg is {:.4g} amu; mend the "
                  "one that is wrong",
                  weight, mass, implied));
}

VssRecord vss_constants(Record record, const std::optional<VssRecord>& means = {}) {
  if (const std::size_t count = Record(record).numbers_left().size(); count > 4 && count != 8) {
    record.fail(
        fmt::format("a line has 4 numbers, or 8 with the relaxation constants, but this one has "
                    "{}; is there a blank inside one?",
                    count));
  }
  const VssRecord mean = means.value_or(VssRecord{});
  const auto next = [&](std::string_view name, const Range& range, double its_mean) {
    const bool averaged = means && parse_number(Record(record).word()).value_or(0) < 0;
    const double value = record.number(name, averaged ? limits::any : range);
    return averaged ? its_mean : value;
  };
  const double diameter = next("diameter", limits::diameter, mean.diameter);
  const double omega = next("omega", limits::any, mean.model.omega);
  const double temperature =
      next("reference temperature", limits::temperature, mean.reference_temperature);
  const auto model = table::GasModel::vss(omega, next("alpha", limits::any, mean.model.alpha));
  if (const auto fault = table::check_parameters(model)) {
    record.fail(fmt::format("{} {}", fault->name, fault->requirement));
  }
  return {model, diameter, temperature};
}

}  // namespace

SpeciesRecord parse_species_record(std::string_view bytes, std::string_view id) {
  const std::string text = plain_signs(decode_text(bytes));
  id = spelling(text, id);
  std::optional<Record> first;
  for_each_record(text, [&](std::string_view name, const Record& record) {
    if (name == id && !first) first = record;
  });
  Record& record = first.value();
  const double weight = record.number("molecular weight", limits::any);
  const double mass = record.number("mass", limits::mass);
  const double rotational = record.number("rotational degrees of freedom", limits::any);
  record.number("rotational relaxation number", limits::any);
  const double vibrational = record.number("vibrational degrees of freedom", limits::any);
  const std::vector<double> rest = record.numbers_left();
  if (rest.size() > 4) {
    record.fail(
        fmt::format("a species has 9 numbers, but this line has {}; is there a blank inside one?",
                    5 + rest.size()));
  }
  check_weight(record, weight, mass);
  if (rotational != 0 || vibrational != 0) {
    record.fail(fmt::format(
        "{} is polyatomic, with {} rotational and {} vibrational degrees of freedom; Burnett has "
        "no model of internal energy, and solves monatomic gases only",
        excerpt(id), rotational, vibrational));
  }
  return {mass, rest.size() == 4 ? rest.back() : 0};
}

VssRecord parse_vss_record(std::string_view bytes, std::string_view id) {
  const std::string text = plain_signs(decode_text(bytes));
  id = spelling(text, id);
  std::optional<Record> last;
  for_each_record(text, [&](std::string_view name, Record record) {
    if (name == id && (!is_pair(record) || record.word() == id)) last = record;
  });
  if (!last) {
    throw InputError(fmt::format(
        "\"{0}\" appears only in pairs with other species; add the line \"{0} diameter omega tref "
        "alpha\"",
        excerpt(id)));
  }
  return vss_constants(*last);
}

std::optional<VssRecord> parse_vss_pair(std::string_view bytes, std::string_view id,
                                        std::string_view other_id, const VssRecord& means) {
  const std::string text = plain_signs(decode_text(bytes));
  id = spelling(text, id);
  other_id = spelling(text, other_id);
  std::optional<Record> last;
  for_each_record(text, [&](std::string_view name, Record record) {
    if (name != id && name != other_id) return;
    const std::string_view second = record.word(), partner = name == id ? other_id : id;
    if (second == partner) last = record;
  });
  return last ? std::optional(vss_constants(*last, means)) : std::nullopt;
}

}  // namespace burnett::io
