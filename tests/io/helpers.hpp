// What the tests of the readers share: the samples, and checks on the message of a refusal.
#pragma once

#include <doctest/doctest.h>

#include <algorithm>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "base/files.hpp"
#include "burnett/error.hpp"
#include "io/case.hpp"
#include "io/limits.hpp"

namespace burnett::test {

inline const std::filesystem::path samples = BURNETT_SOURCE_DIR "/tests/io/samples";
inline const std::filesystem::path mixture_sample = samples / "gases/tube.json";
inline const std::filesystem::path shipped_cases = BURNETT_SOURCE_DIR "/data/cases";

inline std::string contents(const std::filesystem::path& file) {
  return base::read_file(file, io::limits::text_bytes);
}

// The shipped cases and the sample ones, but for the planar ones.
inline std::vector<std::filesystem::path> case_files() {
  std::vector<std::filesystem::path> files;
  for (const auto& folder : {shipped_cases, samples}) {
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
      if (entry.path().extension() == ".json" && !io::is_planar(io::load_case(entry.path()), {}))
        files.push_back(entry.path());
    }
  }
  std::ranges::sort(files);
  return files;
}

inline std::string replaced(std::string text, std::string_view from, std::string_view to) {
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

// `read` throws an InputError whose message has each of `parts`.
template <class Read>
void check_refused(Read read, const std::vector<std::string>& parts) {
  std::string message = "(accepted)";
  try {
    read();
  } catch (const InputError& error) {
    message = error.what();
  }
  for (const std::string& part : parts) {
    INFO("expected `", part, "` in: ", message);
    CHECK(message.find(part) != std::string::npos);
  }
}

struct Mistake {
  std::vector<std::string> overrides, message;
};

// The overrides spoil a good case; the message must have each of the given parts.
inline void check_mistakes(const std::filesystem::path& file,
                           const std::vector<Mistake>& mistakes) {
  const io::CaseText text = io::load_case(file);
  for (Mistake mistake : mistakes) {
    mistake.message.push_back(file.filename());
    check_refused([&] { io::read_case(text, mistake.overrides); }, mistake.message);
  }
}

// The case as it reads back from what is written of it, which must be the same.
inline cases::Problem read_twice(const std::filesystem::path& file,
                                 const std::vector<std::string>& overrides = {}) {
  const std::string written =
      io::json_text(io::case_json(io::read_case(io::load_case(file), overrides)));
  const io::Case again = io::read_case({"written", written, "/"});
  CHECK(io::json_text(io::case_json(again)) == written);
  return again.problem;
}

}  // namespace burnett::test
