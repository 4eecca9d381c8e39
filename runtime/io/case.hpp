// Case files in and out. docs/cases.md describes them.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "base/diagnostics.hpp"
#include "case/problem.hpp"
#include "io/json_text.hpp"

namespace burnett::io {

struct CaseText {
  std::string name;              // what messages call it
  std::string bytes;             // JSON, in any encoding that decode_text() takes
  std::filesystem::path folder;  // relative paths in it start here
};

CaseText load_case(const std::filesystem::path& file);

// Whether its domain, after the overrides, has y or mesh. read_case() refuses such a case, and
// plane_io/ reads it. Throws InputError, as they would, for faulty JSON or overrides.
bool is_planar(const CaseText& text, const std::vector<std::string>& overrides);

struct Case {
  std::string name;
  cases::Problem problem;
  std::filesystem::path profile_file;  // absolute; empty unless the initial state is a profile
  base::Diagnostics warnings;
  std::vector<double> profile_fractions{};  // if the case gives them, and not the file
};

// Makes every check that the case alone allows. Each override is KEY=VALUE, with a dotted key and a
// value in JSON or plain text; the value null removes the key. Throws InputError with the case's
// name, the key and what would be right.
Case read_case(const CaseText& text, const std::vector<std::string>& overrides = {});

// The gas, the collisions' settings and the initial state alone, of a slab's case or a planar one.
struct GasCase : Case {
  bool has_initial = false;
};
GasCase read_gas_case(const CaseText& text, const std::vector<std::string>& overrides);

// Makes the same checks of the settings that the defaults have chosen, so that a resolved case is
// sure to be read again.
void check_resolved(Case& resolved);

// Of the initial profile; empty for any other initial state.
std::string profile_hash(const cases::Problem& problem);

// A document that reads back to the same problem, bit for bit, from any folder.
Json case_json(const Case& input);

}  // namespace burnett::io
