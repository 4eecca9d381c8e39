// The file of a potential gives the same rows however it was saved, or a message with the cause.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <random>

#include "fuzz_table.hpp"
#include "sandbox.hpp"
#include "support/near.hpp"
#include "table/potential_curve.hpp"

namespace burnett::test {
namespace {

using Rows = std::vector<table::PotentialRow>;

Rows clean_rows() {
  return table::parse_potential(fixture("potential.csv"));
}

// In `row`, {0} is r and {1} is V.
std::string saved(std::string_view header, std::string_view row, const Rows& rows = clean_rows()) {
  std::string text(header);
  for (const table::PotentialRow& one : rows) text += fmt::format(fmt::runtime(row), one.r, one.V);
  return text;
}

std::string with_commas(std::string text) {
  std::ranges::replace(text, '.', ',');
  return text;
}

std::string hash_of_file(const std::string& text) {
  return table::TabulatedPotential(table::parse_potential(text)).hash();
}

std::string fault_of(const std::string& text) {
  return message_of([&] { hash_of_file(text); });
}

Rows changed(const std::function<void(table::PotentialRow&)>& change) {
  Rows rows = clean_rows();
  std::ranges::for_each(rows, change);
  return rows;
}

Rows kept(const std::function<bool(const table::PotentialRow&)>& keep) {
  Rows rows = clean_rows();
  std::erase_if(rows, std::not_fn(keep));
  return rows;
}

std::string fault_of(const Rows& rows) {
  return fault_of(saved("r,V\n", "{},{}\n", rows));
}

std::string doubts_of(const Rows& rows) {
  std::string text;
  for (const base::Diagnostic& doubt : table::TabulatedPotential(rows).doubts()) text += doubt.text;
  return text;
}

}  // namespace

TEST_CASE("a potential is the same however its file was saved") {
  const std::string hash = hash_of_file(fixture("potential.csv"));
  Rows descending = clean_rows();
  std::ranges::reverse(descending);
  std::string utf16 = "\xFF\xFE";
  for (const char c : saved("r\tV\r\n", "{}\t{}\r\n")) utf16 += {c, '\0'};
  for (const std::string& text : {
           saved("\xEF\xBB\xBFr,V\r\n", "{},{}\r\n"),
           saved("r,V\n(m),K\n", "{},{}\n"),
           saved("r,V\r", "{},{}\r"),
           utf16,
           with_commas(saved("sep=;\nr;V;;\n", "{:.3E};{};;\n")),
           with_commas(saved("\"r\",\"V\"\n", "\"{:.3e}\",\"{}\"\n")),
           with_commas(saved("r\tV\n", "{:.3e}\t{}\n")),
           saved("V (K), r (m)\n", "{1}, {0}\n", descending),
           saved("V against r for argon\n\nR [m],V/k [K]\n", "{},{}\n\n"),
           saved("# r and V of argon\n# r V\n", "  {:.18e}   {:.18e}\n"),
           saved("# r V\n", "{},{}  # a remark\n"),
           saved("r (m)   V(r)/k_B (K)\n", "{} {}\n# a remark\n"),
           saved(",r_m,V_K,V (eV),note\n", "7,{},{},0.5,\n"),
           saved("r/m,V/K\n0,inf\n", "{0},{1}\n{0},{1}\n"),
           table::TabulatedPotential(descending).csv(),
       }) {
    CAPTURE(text.substr(0, 80));
    CHECK(hash_of_file(text) == hash);
  }
  CHECK(doubts_of(clean_rows()).empty());
  CHECK(table::TabulatedPotential(changed([](auto& row) { row.V *= 1 + 1e-15; })).hash() != hash);
}

TEST_CASE("a file that is not a potential's says why") {
  CHECK_SAYS(fault_of(" \n"), "the file is empty");
  CHECK_SAYS(fault_of(saved("", "{},{}\n")), "found no header line");
  CHECK_SAYS(fault_of(saved("r,V,V\n", "{0},{1},{1}\n")), "two columns are named V");
  CHECK_SAYS(fault_of(with_commas(saved("r,V\n", "{:.3e},{}\n"))), "line 2: the row has 4 fields");
  CHECK_SAYS(fault_of(saved("r,V\n#N/A,3\n", "{},{}\n")), "line 2: column r: must be a finite");
  CHECK_SAYS(fault_of(saved("r,V\n3e-10,\n", "{},{}\n")), "line 2: column V: must be a finite");
  CHECK_SAYS(fault_of(saved("r,V\n-1e-10,3\n", "{},{}\n")), "line 2: column r: must be above 0");
  CHECK_SAYS(fault_of(saved("r,V\n2e-10,3\n", "{},{}\n")), "r = 2e-10 is given twice");
  CHECK_SAYS(fault_of(Rows(table::max_potential_rows + 1, {1e-10, 1})), "at most 100000 rows");

  const Sandbox box;
  const fs::path file = box.put("v.csv", "r,V\n");
  base::Diagnostics warnings;
  CHECK_SAYS(message_of([&] { table::read_potential(file, warnings); }),
             file.string() + ": the potential is too short");
}

TEST_CASE("wrong units are named as such") {
  CHECK_SAYS(fault_of(saved("r (nm),V\n", "{},{}\n")), "\"r (nm)\" is in the wrong units");
  CHECK_SAYS(fault_of(saved("r V (cm-1)\n", "{} {}\n")), "\"V(cm-1)\" is in the wrong units");
  CHECK_SAYS(fault_of(saved("r,V\nm,meV\n", "{},{}\n")), "\"V meV\" is in the wrong units");
  CHECK_SAYS(fault_of(saved("r,V/kJ/mol\n", "{},{}\n")), "wrong units");
  CHECK_SAYS(fault_of(changed([](auto& row) { row.r *= 1e10; })), "like angstroms");
  CHECK_SAYS(fault_of(changed([](auto& row) { row.r *= 1e9; })), "like nm");
  CHECK_SAYS(fault_of(changed([](auto& row) { row.r *= 1e2; })), "like cm");
  // Joules, electronvolts, hartrees, kJ/mol and well depths.
  for (const double kelvin : {1.380649e-23, 8.617e-5, 3.167e-6, 8.314e-3, 1 / 119.8}) {
    CHECK_SAYS(fault_of(changed([&](auto& row) { row.V *= kelvin; })), "V is in the wrong units");
  }
  CHECK_SAYS(doubts_of(changed([](auto& row) { row.V *= 10; })), "may be in the wrong units");
}

TEST_CASE("a short or coarse potential is named as such") {
  CHECK_SAYS(fault_of(kept([](auto& row) { return row.V < 200; })), "too short at small r");
  CHECK_SAYS(fault_of(kept([](auto& row) { return row.V < 0; })), "too short at small r");
  CHECK_SAYS(fault_of(kept([](auto& row) { return row.r < 4.5e-10; })), "too short at large r");
  CHECK_SAYS(fault_of(kept([](auto& row) { return row.r < 3.3e-10; })), "too short at large r");
  CHECK_SAYS(fault_of(kept([i = 0](auto&) mutable { return i++ % 5 == 0; })), "too coarse");
  CHECK_SAYS(fault_of(changed([](auto& row) { row.V *= row.V < -115 ? -10 : 1; })),
             "too rough near r = 3.");
  CHECK_SAYS(doubts_of(kept([](auto& row) { return row.V < 2000; })),
             "may be too short at small r");
  CHECK_SAYS(doubts_of(kept([](auto& row) { return row.r < 6.2e-10; })),
             "may be too short at large r");
  CHECK_SAYS(doubts_of(kept([i = 0](auto&) mutable { return i++ % 3 == 0; })), "may be too coarse");
}

TEST_CASE("the curve goes through the rows, and on beyond them") {
  const Rows rows = clean_rows();
  const table::GasModel model = table::GasModel::tabulated(table::TabulatedPotential(rows));
  const table::PotentialCurve curve = table::potential_curve(model);
  for (const table::PotentialRow& row : rows) CHECK_RELATIVE(curve(row.r).value, row.V, 1e-11);
  CHECK_RELATIVE(curve(2 * rows.back().r).value, rows.back().V / 64, 1e-12);
  // The true exponent at the first row is 12.26.
  CHECK_RELATIVE(curve(rows.front().r / 2).value, rows.front().V * std::pow(2, 12.26), 1e-2);
  CHECK_RELATIVE(table::well_of(model).depth, 119.8, 1e-4);
  CHECK_RELATIVE(table::well_of(model).size, 3.405e-10, 1e-5);
}

TEST_CASE("rows where a formula turns over, or was capped, are left out of the curve") {
  Rows turned = clean_rows();
  turned.insert(turned.begin(), {{1e-10, -1e9}, {1.5e-10, 1e4}});
  for (const Rows& rows : {turned, changed([](auto& row) { row.V = std::min(row.V, 5e4); })}) {
    const auto curve =
        table::potential_curve(table::GasModel::tabulated(table::TabulatedPotential(rows)));
    CHECK(curve(1e-10).value > 1e8);
    CHECK_RELATIVE(curve(2.724e-10).value, 4 * 119.8 * (std::pow(0.8, -12) - std::pow(0.8, -6)),
                   1e-4);
  }
}

TEST_CASE("random edits of a potential's file are refused or harmless") {
  std::mt19937 random(2);
  constexpr std::string_view letters = "0123456789e-+.,;\n\t \"#rV(";
  constexpr int trials = 2000;
  int accepted = 0;
  const std::string good = fixture("potential.csv");
  for (int trial = 0; trial < trials; ++trial) {
    std::string text = good;
    for (int edits = 1 + trial % 3; edits > 0; --edits) {
      text.replace(random() % text.size(), random() % 2, 1, letters[random() % letters.size()]);
    }
    accepted += try_potential(text) ? 1 : 0;
  }
  CHECK(accepted > trials / 50);
  CHECK(accepted < trials / 2);
}

}  // namespace burnett::test
