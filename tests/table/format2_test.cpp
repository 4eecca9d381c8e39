// Format 2, as docs/table-format.md states it. The fixtures are never made again: every later
// release must open them.
#include <cmath>
#include <limits>
#include <numbers>
#include <random>
#include <thread>

#include "fuzz_table.hpp"
#include "sandbox.hpp"
#include "support/near.hpp"
#include "table/lookup.hpp"
#include "table/potential.hpp"

namespace burnett::test {
namespace {

std::string image_of(const char* name) {
  const std::string file = fixture(name);
  return std::string(table::CompressedTable(file).expand().view);
}

std::string refusal_of(const std::string& bytes) {
  return message_of([&] { table::CollisionTable::from_bytes(bytes).at(5500, 2); });
}

// With some text of the same length in place of other, and a valid hash.
std::string reworded(std::string image, std::string_view from, std::string_view to) {
  return resealed(image.replace(image.find(from), from.size(), to));
}

table::GasModel fixture_potential() {
  return table::GasModel::tabulated(
      table::TabulatedPotential(table::parse_potential(fixture("potential.csv"))));
}

}  // namespace

TEST_CASE("the fixture of a pair opens") {
  const table::CollisionTable table =
      table::CollisionTable::from_bytes(fixture("format2_pair.btab"));
  CHECK(table.hash() == "7a0532eecfcfce09f80e54743fff1c81");
  CHECK(table::describe(table.model()) == "hard spheres, mass ratio 10");
  CHECK(table.degree() == 3);
  // The independent prototype's values.
  CHECK_NEAR(table.entry(0, 1, 0, 1, 0, 0, 0), -0.1515151515151516, 1e-15);
  CHECK_NEAR(table.entry(0, 1, 0, 0, 0, 1, 1), -0.137741046831956, 1e-15);
  CHECK_NEAR(table.entry(1, 1, 0, 1, 1, 0, 0), -0.0137741046831956, 1e-15);
  CHECK(table.at(300, 2).tensor(1).data() == table.tensor(1).data());
}

TEST_CASE("the fixture of a potential opens, with its rows") {
  const table::CollisionTable table =
      table::CollisionTable::from_bytes(fixture("format2_potential.btab"));
  CHECK(table.hash() == "c590f2affdd2fac4467f50d9be7f0970");
  CHECK(table::same_collisions(table.model(), fixture_potential().between(10, 1)));
  CHECK(table.model().potential->rows().size() == 41);
  // The prototype's Lennard-Jones gas at 30 well depths.
  const double area = std::numbers::pi * 3.405e-10 * 3.405e-10, T = 30 * 119.8;
  CHECK_RELATIVE(table.omega11(T) / area, 0.623475838, 1e-5);
  CHECK_RELATIVE(table.omega22(T) / area, 0.700789828, 1e-5);
  // The light species loses its momentum at 5/3 omega11 / omega22 of the other's share of the mass.
  CHECK_RELATIVE(table.at(T, 2).entry(1, 1, 0, 0, 0, 1, 0),
                 -5.0 / 3 * 10 / 11 * 0.623475838 / 0.700789828, 1e-5);
  CHECK_SAYS(message_of([&] { table.at(300, 2); }),
             "covers temperatures of 3000 to 6000 K, not 300");
  CHECK_THROWS_AS(table.tensor(), std::logic_error);
}

TEST_CASE("an image of format 2 is written as it was first") {
  for (const char* name : {"format2_pair.btab", "format2_potential.btab"}) {
    const base::SharedBytes bytes = table::aligned_copy(image_of(name));
    const table::Image read = table::read_image(bytes.view);
    CHECK(bytes.view[8] == 2);
    CHECK(table::write_image(read.metadata, read.sections) == bytes.view);
  }
}

TEST_CASE("the layout of a pair gives every allowed entry one place") {
  for (int degree = table::min_table_degree; degree <= 7; ++degree) {
    const table::TensorLayout layout(degree, table::Pairing::unlike);
    std::vector<int> uses(layout.entries());
    const int side = degree + 1, modes = side * side;
    for (int i = 0; i < modes * modes * modes; ++i) {
      const int row = i / modes / modes, a = i / modes % modes, b = i % modes;
      const auto position =
          layout.position(row / side, row % side, a / side, a % side, b / side, b % side);
      if (position) ++uses.at(*position);
    }
    CHECK(uses == std::vector<int>(layout.entries(), 1));
  }
}

TEST_CASE("a forged table of format 2 is refused") {
  const std::string pair = image_of("format2_pair.btab"),
                    potential = image_of("format2_potential.btab");
  CHECK_SAYS(refusal_of(reworded(pair, "\x1a\x02", "\x1a\x01")), "claims format version 1");
  CHECK_SAYS(refusal_of(reworded(pair, "mass_ratio", "mass_ratia")), "claims format version 2");
  CHECK_SAYS(refusal_of(reworded(pair, ":10.0", ":0.10")), "\"mass_ratio\" must be from 1");
  CHECK_SAYS(refusal_of(reworded(potential, ":3000.0", ":7000.0")), "\"highest_temperature\" must");
  CHECK_SAYS(refusal_of(reworded(potential, "rows\":41", "rows\":42")), "where M0 = 2 takes");
  CHECK_SAYS(refusal_of(reworded(potential, fixture_potential().name, std::string(32, '0'))),
             "not the one that it names");

  const base::SharedBytes bytes = table::aligned_copy(potential);
  const table::Image good = table::read_image(bytes.view);
  using Sections = table::TableSections;
  for (const auto section :
       {&Sections::energies, &Sections::energy_weights, &Sections::cross_sections,
        &Sections::curves, &Sections::high_chain_matrices, &Sections::rotation,
        &Sections::potential_rows}) {
    for (const double wild : {std::numeric_limits<double>::quiet_NaN(), 1e300, -1e300}) {
      Sections sections = good.sections;
      std::vector<double> numbers((sections.*section).begin(), (sections.*section).end());
      numbers.back() = wild;
      sections.*section = numbers;
      CHECK_SAYS(refusal_of(table::write_image(good.metadata, sections)), "the table is invalid");
    }
  }
  Sections nothing = good.sections;
  const std::vector<double> zeros(nothing.cross_sections.size());
  nothing.cross_sections = zeros;
  CHECK_SAYS(refusal_of(table::write_image(good.metadata, nothing)), "give no collision tensor");
}

TEST_CASE("edits of format 2 are refused, and under a valid hash refused or harmless") {
  std::mt19937 random(3);
  int opened = 0;
  constexpr int trials = 1000;
  const std::array seeds{image_of("format2_pair.btab"), image_of("format2_potential.btab")};
  for (int trial = 0; trial < trials; ++trial) {
    std::string bytes = seeds[trial % 2];
    const std::size_t at = random() % (trial % 4 < 2 ? 300 : bytes.size());
    bytes[at] = static_cast<char>(bytes[at] ^ (1 + random() % 255));
    CHECK(refusal_of(bytes) != "no error");
    opened += try_table(bytes) > 0 ? 1 : 0;
  }
  CHECK(opened > trials / 10);
}

TEST_CASE("a search tells pairs, potentials and their ranges apart") {
  const Sandbox box;
  box.put("shared/a", fixture("format2_pair.btab"));
  box.put("shared/b", fixture("format2_potential.btab"));
  base::Diagnostics warnings;
  const auto found = [&](const table::GasModel& model,
                         std::optional<table::TemperatureRange> cover = {}) {
    std::string name;
    const std::string error = message_of(
        [&] { name = table::find_table(model, 2, 2, warnings, cover).path().filename(); });
    return name.empty() ? error : name;
  };
  const table::GasModel spheres = table::GasModel::hard_sphere(), potential = fixture_potential();
  CHECK(found(spheres.between(1, 10 + 1e-10), {{1, 1e9}}) == "a");
  CHECK_SAYS(found(spheres.between(1, 10.001)),
             "generate --hard-sphere --mass-ratio 10.001 --M0 2");
  CHECK(found(potential.between(10, 1), {{3000, 4000}}) == "b");
  CHECK_SAYS(found(potential), "no table for this gas (tabulated potential");
  CHECK_SAYS(found(potential.between(10, 1), {{300, 4000}}), "FILE --mass-ratio 10 --M0 2");
  CHECK_SAYS(found(potential, {{300, 2e5}}), "--temperatures 5,1000000 --M0 2");
  CHECK_SAYS(found(potential, {{300, 1e8}}), "the limits are 0.5 and 1e+07");
  CHECK(warnings.empty());

  const table::GasModel read =
      table::read_potential(box.put("it's v.csv", fixture("potential.csv")), warnings);
  CHECK(table::generate_arguments(read, 8).at(3) == box.root / "it's v.csv");
  CHECK_SAYS(table::generate_command(read, 8), "/it'\\''s v.csv' --M0 8");
}

TEST_CASE("threads may form tensors from one table at once") {
  const table::CollisionTable table =
      table::CollisionTable::from_bytes(fixture("format2_potential.btab"));
  const auto last_entry = [&](int i) { return table.at(4000 + 500 * (i % 2), 2).tensor(1).back(); };
  std::array<double, 4> results{};
  std::vector<std::thread> threads(results.size());
  for (int i = 0; i < 4; ++i) threads[i] = std::thread([&, i] { results[i] = last_entry(i); });
  for (std::thread& thread : threads) thread.join();
  for (int i = 0; i < 4; ++i) CHECK(results[i] == last_entry(i));
}

}  // namespace burnett::test
