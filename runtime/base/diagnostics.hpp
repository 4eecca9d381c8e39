// Doubts about a case or a result. They are collected as data, because the library never prints and
// because programs act on them.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace burnett::base {

struct Diagnostic {
  std::string code;  // what kind of doubt it is; docs/warnings.md lists them
  std::string key;   // of the case, the one to change; empty if none would help
  std::string text;  // for people. It starts with the key

  bool operator==(const Diagnostic&) const = default;
};

using Diagnostics = std::vector<Diagnostic>;

inline Diagnostic diagnostic(std::string_view code, std::string_view key,
                             std::string_view sentence) {
  std::string text(key);
  text.append(key.empty() ? "" : ": ").append(sentence);
  return {std::string(code), std::string(key), std::move(text)};
}

inline void warn(Diagnostics& all, std::string_view code, std::string_view key,
                 std::string_view sentence) {
  all.push_back(diagnostic(code, key, sentence));
}

inline void append(Diagnostics& all, const Diagnostics& more) {
  all.insert(all.end(), more.begin(), more.end());
}

inline bool has_code(const Diagnostics& all, std::string_view code) {
  return std::ranges::find(all, code, &Diagnostic::code) != all.end();
}

inline std::vector<std::string> texts(const Diagnostics& all) {
  std::vector<std::string> result;
  result.reserve(all.size());
  for (const Diagnostic& one : all) result.push_back(one.text);
  return result;
}

}  // namespace burnett::base
