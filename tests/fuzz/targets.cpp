#include "fuzz/targets.hpp"

#include <xxhash.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <nlohmann/json.hpp>

#include "base/files.hpp"
#include "fuzz/properties.hpp"
#include "io/case.hpp"
#include "io/checkpoint.hpp"
#include "io/profile_csv.hpp"
#include "io/sparta_files.hpp"
#include "io/text.hpp"
#include "run/resume.hpp"
#include "table/fuzz_table.hpp"

namespace burnett::fuzz {
namespace {

const table::CollisionTable& fixture_table() {
  static const table::CollisionTable table = table::CollisionTable::from_bytes(base::read_file(
      BURNETT_SOURCE_DIR "/tests/table/fixtures/format1.btab", io::limits::text_bytes));
  return table;
}

// The defaults that a case gets are valid input in their turn.
void check_resolution(io::Case input) {
  // Any gas and degree will do for this, and there is only the one small table.
  physics::Gas gas = input.problem.gas.species(0);
  if (!input.problem.gas.ids().empty() || gas.model.is_potential() ||
      gas.measure == physics::Gas::Measure::kappa) {
    return;
  }
  gas.model = fixture_table().model();
  input.problem.gas = gas;
  if (input.problem.collision.M0 > fixture_table().degree()) input.problem.collision.M0.reset();
  run::TableSource tables(fixture_table());
  std::string resolved;
  if (!accepted(
          [&] { resolved = io::json_text(io::case_json(run::prepare(input, tables).input)); }))
    return;
  const run::Job again = run::prepare(io::read_case({"resolved", resolved, ""}), tables);
  require(io::json_text(io::case_json(again.input)) == resolved,
          "a resolved case resolves to itself");
}

}  // namespace

void case_file(std::string_view bytes) {
  std::vector<std::string> overrides;
  for (auto cut = bytes.rfind('\1'); cut != std::string_view::npos && overrides.size() < 4;
       cut = bytes.rfind('\1')) {
    overrides.emplace_back(bytes.substr(cut + 1));
    bytes = bytes.substr(0, cut);
  }
  if (!stays_in_folder(bytes, overrides)) return;
  const io::CaseText text{"case", std::string(bytes), BURNETT_SOURCE_DIR "/tests/io/samples"};
  io::Case input;
  if (!accepted([&] { input = io::read_case(text, overrides); })) return;
  const std::string written = io::json_text(io::case_json(input));
  require(io::json_text(io::case_json(io::read_case({"written", written, ""}))) == written,
          "a written case reads back the same");
  check_resolution(std::move(input));
}

void profile(std::string_view bytes) {
  physics::GasProfile read;
  base::Diagnostics warnings;
  const physics::Mixture two({"He", "Ar"}, {{{}, 7e-27}, {}, {{}, 7e-26}});
  if (accepted([&] { read = io::parse_profile(bytes, warnings, two); })) {
    for (const physics::GasState& state : read.states)
      require(std::abs(state.fractions[0] + state.fractions[1] - 1) < 1e-14, "fractions add up");
  }
  if (!accepted([&] { read = io::parse_profile(bytes, warnings); })) return;
  require(read.x.size() >= 2 && read.x.size() == read.states.size(), "a state for each position");
  require(std::ranges::adjacent_find(read.x, std::greater_equal()) == read.x.end(), "x increases");
  for (const physics::GasState& state : read.states) {
    require(io::limits::density.contains(state.density), "densities are in range");
    require(io::limits::temperature.contains(state.temperature), "temperatures are in range");
  }
}

void gas_file(std::string_view bytes) {
  accepted([&] {
    const auto pair = io::parse_vss_pair(bytes, "Ar", "He", {{}, 3e-10, 300});
    require(!pair || !table::check_parameters(pair->model), "a sane pair");
  });
  for (const std::string_view id : {"Ar", "co"}) {
    accepted([&] {
      require(io::limits::mass.contains(io::parse_species_record(bytes, id).mass), "a sane mass");
    });
    accepted([&] {
      const io::VssRecord record = io::parse_vss_record(bytes, id);
      require(
          io::limits::diameter.contains(record.diameter) && !table::check_parameters(record.model),
          "a sane model");
    });
  }
}

void checkpoint(std::string_view bytes) {
  accepted([&] { io::decode_checkpoint(bytes); });
  std::uint64_t hash = 0;
  if (bytes.size() < sizeof hash) return;
  std::string sealed(bytes);
  hash = XXH3_64bits(sealed.data(), sealed.size() - sizeof hash);
  std::memcpy(sealed.data() + sealed.size() - sizeof hash, &hash, sizeof hash);
  io::Checkpoint read;
  if (!accepted([&] { read = io::decode_checkpoint(sealed); })) return;
  require(io::encode_checkpoint(read.origin, read.snapshot) == sealed,
          "it is written as it was read");
  static const io::Case input =
      io::read_case(io::load_case(BURNETT_SOURCE_DIR "/tests/io/fixtures/format1.json"));
  run::TableSource tables(fixture_table());
  accepted([&] { run::resume(input, tables, std::move(read), "state.ckpt"); });
}

void table(std::string_view bytes) {
  fuzz_table(bytes);
}

}  // namespace burnett::fuzz
