#include "fuzz/targets.hpp"

#include <xxhash.h>

#include <algorithm>
#include <cstring>
#include <nlohmann/json.hpp>

#include "base/files.hpp"
#include "io/case.hpp"
#include "io/checkpoint.hpp"
#include "io/profile_csv.hpp"
#include "io/resume.hpp"
#include "io/sparta_files.hpp"
#include "io/text.hpp"
#include "table/fuzz_table.hpp"

namespace burnett::fuzz {
namespace {

void require(bool holds, const std::string& property) {
  if (!holds) throw std::logic_error("broken property: " + property);
}

// Runs `read`, which may refuse its input with a message that is fit for a terminal.
template <class Read>
bool accepted(Read read) {
  try {
    read();
    return true;
  } catch (const InputError& error) {
    const std::string_view message = error.what();
    const auto is_control = [](unsigned char byte) { return byte < 0x20 && byte != '\n'; };
    require(!message.empty() && message.size() < 20'000, "a message has a sensible length");
    require(std::ranges::none_of(message, is_control), "a message has no control characters");
    require(as_utf8(message) == message, "a message is UTF-8");
    return false;
  } catch (const SystemError& error) {
    require(std::strstr(error.what(), "of memory") != nullptr, "only memory can be lacking");
    return false;
  }
}

// A mutated case is to read no files but the samples beside it.
bool stays_in_folder(std::string_view text, const std::vector<std::string>& overrides) {
  std::string strings;
  accepted([&] { strings = parse_json(decode_text(text)).dump(); });
  for (const std::string& assignment : overrides) strings += assignment;
  return strings.find_first_of("/\\") == std::string::npos;
}

const CollisionTable& fixture_table() {
  static const CollisionTable table = CollisionTable::from_bytes(
      read_file(BURNETT_SOURCE_DIR "/tests/table/fixtures/format1.btab", limits::text_bytes));
  return table;
}

// The defaults that a case gets are valid input in their turn.
void check_resolution(Case input) {
  // Any gas and degree will do for this, and there is only the one small table.
  input.problem.gas.model = fixture_table().model();
  if (input.problem.gas.measure == Gas::Measure::kappa) return;
  if (input.problem.collision.M0 > fixture_table().degree()) input.problem.collision.M0.reset();
  TableSource tables(fixture_table());
  std::string resolved;
  if (!accepted([&] { resolved = json_text(case_json(prepare(input, tables).input)); })) return;
  const Job again = prepare(read_case({"resolved", resolved, ""}), tables);
  require(json_text(case_json(again.input)) == resolved, "a resolved case resolves to itself");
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
  const CaseText text{"case", std::string(bytes), BURNETT_SOURCE_DIR "/tests/io/samples"};
  Case input;
  if (!accepted([&] { input = read_case(text, overrides); })) return;
  const std::string written = json_text(case_json(input));
  require(json_text(case_json(read_case({"written", written, ""}))) == written,
          "a written case reads back the same");
  check_resolution(std::move(input));
}

void profile(std::string_view bytes) {
  GasProfile read;
  Warnings warnings;
  if (!accepted([&] { read = parse_profile(bytes, warnings); })) return;
  require(read.x.size() >= 2 && read.x.size() == read.states.size(), "a state for each position");
  require(std::ranges::adjacent_find(read.x, std::greater_equal()) == read.x.end(), "x increases");
  for (const GasState& state : read.states) {
    require(limits::density.contains(state.density), "densities are in range");
    require(limits::temperature.contains(state.temperature), "temperatures are in range");
  }
}

void gas_file(std::string_view bytes) {
  for (const std::string_view id : {"Ar", "co"}) {
    accepted([&] { require(limits::mass.contains(parse_species_mass(bytes, id)), "a sane mass"); });
    accepted([&] {
      const VssRecord record = parse_vss_record(bytes, id);
      require(limits::diameter.contains(record.diameter) && !check_parameters(record.model),
              "a sane model");
    });
  }
}

void checkpoint(std::string_view bytes) {
  accepted([&] { decode_checkpoint(bytes); });
  std::uint64_t hash = 0;
  if (bytes.size() < sizeof hash) return;
  std::string sealed(bytes);
  hash = XXH3_64bits(sealed.data(), sealed.size() - sizeof hash);
  std::memcpy(sealed.data() + sealed.size() - sizeof hash, &hash, sizeof hash);
  Checkpoint read;
  if (!accepted([&] { read = decode_checkpoint(sealed); })) return;
  require(encode_checkpoint(read.origin, read.snapshot) == sealed, "it is written as it was read");
  static const Case input =
      read_case(load_case(BURNETT_SOURCE_DIR "/tests/io/fixtures/format1.json"));
  TableSource tables(fixture_table());
  accepted([&] { resume(input, tables, std::move(read), "state.ckpt"); });
}

void table(std::string_view bytes) {
  fuzz_table(bytes);
}

}  // namespace burnett::fuzz
