// From the text of a case, and the overrides of the command line, to a problem.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <nlohmann/json.hpp>

#include "base/files.hpp"
#include "case/consistency.hpp"
#include "case/named_states.hpp"
#include "case/names.hpp"
#include "io/case_sections.hpp"
#include "io/text.hpp"

namespace burnett::io {
namespace {

// "a.b[1].c" and "a.b.1.c" both give a, b, 1, c.
std::vector<std::string> split_key(std::string_view key) {
  std::vector<std::string> parts(1);
  for (const char letter : key) {
    if (letter == '.' || letter == '[') {
      parts.emplace_back();
    } else if (letter != ']') {
      parts.back() += letter;
    }
  }
  if (parts.size() > limits::nesting || std::ranges::any_of(parts, &std::string::empty)) {
    throw InputError("the key must be a dotted path such as collision.M0");
  }
  return parts;
}

std::optional<std::size_t> as_index(std::string_view part) {
  std::size_t index = 0;
  const auto result = std::from_chars(part.data(), part.data() + part.size(), index);
  const bool whole = result.ec == std::errc() && result.ptr == part.data() + part.size();
  return whole ? std::optional(index) : std::nullopt;
}

// What is not JSON is text, so that names and paths need no quotes.
Json override_value(std::string_view text) {
  if (text.empty()) throw InputError("the value is missing; null removes a key");
  try {
    return parse_json(text);
  } catch (const InputError&) {
    if (text.find_first_of("[{\"") == 0) throw;
    return std::string(text);
  }
}

// Sets, or for null removes, what `parts` lead to from `parent`. Makes what is missing on the way.
void set(Json& parent, std::span<const std::string> parts, Json value) {
  const std::string& part = parts.front();
  const bool removing = value.is_null() && parts.size() == 1;
  Json* child = nullptr;
  if (const auto index = as_index(part)) {
    if (!parent.is_array() || *index >= parent.size()) {
      throw InputError(fmt::format("{} has no item {}; items count from 0", shown(parent), part));
    }
    if (removing) return parent.erase(*index);
    child = &parent[*index];
  } else {
    if (!parent.is_object()) {
      throw InputError(fmt::format("{} has no key \"{}\"", shown(parent), excerpt(part)));
    }
    auto member = parent.begin();
    while (member != parent.end() && !same_name(member.key(), part)) ++member;
    if (member == parent.end()) {
      if (value.is_null()) return;
      const bool vector = parts.size() > 1 && as_index(parts[1]) &&
                          (same_name(part, "velocity") || same_name(part, "centre") ||
                           same_name(part, "acceleration"));
      member = parent.emplace(part, vector ? Json{0, 0, 0} : Json::object()).first;
    }
    if (removing) return void(parent.erase(member));
    child = &*member;
  }
  if (parts.size() > 1) return set(*child, parts.subspan(1), std::move(value));
  *child = std::move(value);
}

void apply_override(Json& document, std::string_view assignment) {
  const std::size_t equals = assignment.find('=');
  if (equals == std::string_view::npos) throw InputError("write KEY=VALUE, such as collision.M0=8");
  set(document, split_key(trimmed(assignment.substr(0, equals))),
      override_value(trimmed(assignment.substr(equals + 1))));
}

bool has_planar_domain(const CaseNode& root) {
  const auto domain = root.find("domain");
  return domain && (domain->find("y") || domain->find("mesh"));
}

void refuse_planar_keys(const CaseNode& root) {
  if (has_planar_domain(root)) {
    root.at("domain", "")
        .fail(
            "y or mesh makes this a planar case, which only the commands `burnett run`, `check` "
            "and "
            "`sweep` take");
  }
  constexpr std::pair<std::string_view, std::string_view> planar_keys[] = {
      {"domain", "bodies"},   {"domain", "refinement"}, {"domain", "scale"},
      {"boundaries", "top"},  {"boundaries", "bottom"}, {"velocity", "speeds"},
      {"velocity", "angles"}, {"output", "at"}};
  for (const auto& [section, key] : planar_keys) {
    const auto parent = root.find(section);
    if (const auto member = parent ? parent->find(key) : std::nullopt) {
      member->fail("only a planar case takes this key, and this one lacks domain.y or domain.mesh");
    }
  }
}

void allow_sections(const CaseNode& root) {
  root.allow({"gas", "collision", "velocity", "domain", "boundaries", "initial", "force", "solve",
              "output", "$schema"});
}

CaseNode gas_section(const CaseNode& root) {
  return root.at("gas", R"(a gas, such as {"name": "argon"})");
}

void read_document(const CaseNode& root, const std::filesystem::path& folder, Case& result) {
  refuse_planar_keys(root);
  allow_sections(root);
  cases::Problem& problem = result.problem;
  problem.gas = read_gas(gas_section(root), folder, result.warnings);
  read_initial(root.at("initial", "the initial state, with its type"), folder, result);
  read_settings(root, problem);
  if (const auto ends = root.find("boundaries")) {
    ends->allow({"left", "right"});
    for (const int side : {0, 1}) {
      if (const auto end = ends->find(cases::names::direction[side])) {
        (side == 0 ? problem.left : problem.right) =
            read_boundary(*end, problem.gas, cases::initial_fractions(problem, side));
      }
    }
  }
  if (const auto force = root.find("force")) problem.force = read_force(*force);
  cases::check_consistency(problem, result.warnings);
}

}  // namespace

CaseText load_case(const std::filesystem::path& file) {
  return {file.string(), base::read_file(file, limits::text_bytes), file.parent_path()};
}

Json case_document(const CaseText& text, const std::vector<std::string>& overrides) {
  Json document = located(text.name, [&] {
    if (text.bytes.size() > limits::text_bytes) {
      throw InputError(fmt::format("a case may have at most {} bytes", limits::text_bytes));
    }
    return parse_json(decode_text(text.bytes));
  });
  for (const std::string& assignment : overrides) {
    located(fmt::format("{}: cannot set {}", text.name, excerpt(assignment)),
            [&] { apply_override(document, as_utf8(assignment)); });
  }
  return document;
}

std::string case_name(const CaseText& text, const std::vector<std::string>& overrides) {
  if (overrides.empty()) return text.name;
  std::vector<std::string> shown_overrides(overrides.size());
  std::ranges::transform(overrides, shown_overrides.begin(), excerpt);
  return fmt::format("{} (with {})", text.name, fmt::join(shown_overrides, ", "));
}

bool is_planar(const CaseText& text, const std::vector<std::string>& overrides) {
  return has_planar_domain(CaseNode(case_document(text, overrides)));
}

Case read_case(const CaseText& text, const std::vector<std::string>& overrides) {
  const Json document = case_document(text, overrides);
  Case result;
  result.name = case_name(text, overrides);
  located(result.name, [&] { read_document(CaseNode(document), text.folder, result); });
  return result;
}

GasCase read_gas_case(const CaseText& text, const std::vector<std::string>& overrides) {
  const Json document = case_document(text, overrides);
  const CaseNode root(document);
  GasCase result;
  result.name = case_name(text, overrides);
  located(result.name, [&] {
    allow_sections(root);
    result.problem.gas = read_gas(gas_section(root), text.folder, result.warnings);
    if (const auto node = root.find("collision")) result.problem.collision = read_collision(*node);
    const auto initial = root.find("initial");
    if (initial) read_initial(*initial, text.folder, result);
    result.has_initial = initial.has_value();
  });
  return result;
}

void check_resolved(Case& resolved) {
  located("a default is out of range for this flow", [&] {
    cases::Problem reread;
    reread.gas = resolved.problem.gas;
    read_settings(CaseNode(case_json(resolved)), reread);
  });
  base::Diagnostics all;
  cases::check_consistency(resolved.problem, all);
  for (const base::Diagnostic& warning : all) {
    if (std::ranges::count(resolved.warnings, warning) == 0) resolved.warnings.push_back(warning);
  }
}

}  // namespace burnett::io
