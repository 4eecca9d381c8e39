#include "run/differences.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <nlohmann/json.hpp>

#include "burnett/error.hpp"

namespace burnett::run {
namespace {

// Keys that may change, or that have a rule of their own.
bool is_exempt(std::string_view key) {
  return key == "output" || key == "solve.end_time" || key == "solve.tolerance" ||
         key == "solve.max_steps" || key == "solve.accuracy" || key == "solve.self_check" ||
         key == "initial.file" || key == "domain.knudsen" || key == "domain.mesh" ||
         key.ends_with("].sparta") || key == "gas.file" || key.ends_with("].file");
}

}  // namespace

std::string difference(std::string_view key, const io::Json& now, const io::Json& then) {
  const auto text = [](const io::Json& value) {
    return value.is_null() ? "absent" : io::shown(value);
  };
  return fmt::format("{} is {}, but was {}", key, text(now), text(then));
}

void compare(const std::string& key, const io::Json& now, const io::Json& then, bool resolved,
             Differences& found) {
  if (is_exempt(key)) return;
  if (now.is_object() && then.is_object()) {
    for (const auto& member : now.items()) {
      compare(io::key_path(key, member.key()), member.value(), then.value(member.key(), io::Json()),
              resolved, found);
    }
    for (const auto& member : then.items()) {
      if (!resolved || now.contains(member.key())) continue;
      compare(io::key_path(key, member.key()), nullptr, member.value(), resolved, found);
    }
  } else if (now.is_array() && then.is_array() && now.size() == then.size() && !now.empty() &&
             now.front().is_object()) {
    for (std::size_t i = 0; i < now.size(); ++i) {
      compare(fmt::format("{}[{}]", key, i), now[i], then[i], resolved, found);
    }
  } else if (now != then) {
    found.push_back(difference(key, now, then));
  }
}

void refuse_any(const Differences& found, std::string_view file, std::string_view case_name) {
  if (found.empty()) return;
  throw InputError(fmt::format(
      "{}: cannot resume {} from it, because it belongs to another case or table:\n  {}\n"
      "Restore what differs, or run without --resume to start again",
      file, case_name, fmt::join(found, "\n  ")));
}

}  // namespace burnett::run
