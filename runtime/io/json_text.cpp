#include "io/json_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <vector>

#include "io/limits.hpp"
#include "io/text.hpp"

namespace burnett::io {
namespace {

// The length of the string literal that `text` starts with, or of all that is left.
std::size_t string_length(std::string_view text) {
  for (std::size_t at = 1; at < text.size(); at += text[at] == '\\' ? 2 : 1) {
    if (text[at] == '"') return at + 1;
  }
  return text.size();
}

// A number in its shortest exact form, and true or false in lower case; any other word as it is.
std::string standard_word(std::string_view word) {
  if (same_name(word, "true") || same_name(word, "false")) return lowercase(word);
  const auto number = parse_number(word);
  if (!number) return std::string(word);
  const std::string digits = fmt::format("{}", *number);
  return digits == "-0" ? "-0.0" : digits;
}

// Standard JSON with the same lines. Whatever is wrong is left for the parser to find.
std::string standard_json(std::string_view text) {
  constexpr auto nowhere = std::string::npos;
  std::string result;
  std::size_t open_comma = nowhere;  // a comma after a value, with nothing after it yet
  bool after_value = false;
  while (!text.empty()) {
    const char first = text.front();
    std::size_t length = 1;
    if (text.starts_with("//")) {
      length = std::min(text.find('\n'), text.size());
    } else if (text.starts_with("/*") && text.find("*/", 2) != nowhere) {
      length = text.find("*/", 2) + 2;
      result += ' ';
      result.append(std::count(text.begin(), text.begin() + length, '\n'), '\n');
    } else if (text.starts_with("/*")) {
      return result.append(text);
    } else if (first == ' ' || first == '\t' || first == '\n') {
      result += first;
    } else if (text.starts_with("\u00A0")) {
      length = 2;
      result += ' ';
    } else {
      if ((first == '}' || first == ']') && open_comma != nowhere) result[open_comma] = ' ';
      open_comma = first == ',' && after_value ? result.size() : nowhere;
      after_value = std::string_view("{[:,").find(first) == nowhere;
      if (first == '"') {
        length = string_length(text);
        result += text.substr(0, length);
      } else {
        length = std::clamp<std::size_t>(text.find_first_of("{}[]:,\"/ \t\n\xC2"), 1, text.size());
        const std::string_view word = text.substr(0, length);
        result += length == 1 ? std::string(word) : standard_word(plain_signs(word));
      }
    }
    text.remove_prefix(length);
  }
  return result;
}

// Builds the document from the parser's events, keeping track of the key that it is under.
class Builder : public nlohmann::json_sax<Json> {
 public:
  Builder(std::string_view text, Json& document) : text_(text), document_(document) {}

  bool null() override { return add(nullptr); }
  bool boolean(bool value) override { return add(value); }
  bool number_integer(std::int64_t value) override { return add(value); }
  bool number_unsigned(std::uint64_t value) override { return add(value); }
  bool number_float(double value, const std::string&) override { return add(value); }
  bool string(std::string& value) override { return add(std::move(value)); }
  bool binary(binary_t&) override { return false; }
  bool start_object(std::size_t) override { return open(Json::object()); }
  bool start_array(std::size_t) override { return open(Json::array()); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool key(std::string& name) override {
    Level& level = levels_.back();
    level.key = std::move(name);
    if (level.container->contains(level.key)) fail("duplicate key; give it only once");
    if (level.container->size() == limits::keys_in_object) {
      fail(fmt::format("an object may have at most {} keys", limits::keys_in_object));
    }
    return true;
  }

  bool parse_error(std::size_t position, const std::string&,
                   const nlohmann::detail::exception& error) override {
    const std::string_view before = text_.substr(0, position > 0 ? position - 1 : 0);
    std::string_view rest = text_.substr(before.rfind('\n') + 1);
    const std::size_t column = before.size() - (text_.size() - rest.size());
    const std::string_view near = trimmed(take_line(rest).substr(column > 40 ? column - 40 : 0));
    const std::string key = path();
    throw InputError(fmt::format(
        "line {}: {}{}", std::count(before.begin(), before.end(), '\n') + 1,
        key.empty() ? "" : fmt::format("at {}: ", key), syntax_fault(error.what(), near)));
  }

 private:
  struct Level {
    Json* container;
    std::string key;
  };

  // The library's message, less its own numbering and its quotation of the input.
  static std::string syntax_fault(std::string_view message, std::string_view near) {
    message = message.substr(0, message.find("; last read"));
    if (const auto dash = message.find(" - "); dash != std::string_view::npos) {
      message.remove_prefix(dash + 3);
    }
    if (message.starts_with("invalid literal") || message.starts_with("invalid number") ||
        message.find("number overflow") != std::string_view::npos) {
      message = "expected a finite number, or text in double quotes";
    }
    return fmt::format("not valid JSON: {}{}", message,
                       near.empty() ? "" : fmt::format(", in `{}`", excerpt(near)));
  }

  std::string path() const {
    std::string result;
    for (const Level& level : levels_) {
      if (!level.key.empty()) result = key_path(result, level.key);
    }
    return result;
  }

  [[noreturn]] void fail(std::string_view message) const {
    const std::string key = path();
    throw InputError(fmt::format("{}{}{}", key, key.empty() ? "" : ": ", message));
  }

  Json& place(Json value) {
    if (++values_ > limits::json_values) {
      fail(fmt::format("the file may hold at most {} values", limits::json_values));
    }
    if (levels_.empty()) return document_ = std::move(value);
    Json& container = *levels_.back().container;
    if (container.is_array()) return container.emplace_back(std::move(value));
    return container[levels_.back().key] = std::move(value);
  }

  bool add(Json value) {
    place(std::move(value));
    return true;
  }

  bool open(Json container) {
    if (levels_.size() == limits::nesting) {
      fail(fmt::format("nesting is too deep; the limit is {} levels", limits::nesting));
    }
    levels_.push_back({&place(std::move(container)), ""});
    return true;
  }

  bool close() {
    levels_.pop_back();
    return true;
  }

  std::string_view text_;
  Json& document_;
  std::vector<Level> levels_;
  std::size_t values_ = 0;
};

void mend_strings(Json& value) {
  if (value.is_string()) value = as_utf8(value.get_ref<const std::string&>());
  if (!value.is_structured()) return;
  for (Json& member : value) mend_strings(member);
}

}  // namespace

Json parse_json(std::string_view text) {
  if (trimmed(text).empty()) throw InputError("the file is empty");
  const std::string standard = standard_json(text);
  Json document;
  Builder builder(standard, document);
  Json::sax_parse(standard, &builder);
  return document;
}

std::string json_text(Json document) {
  mend_strings(document);
  return document.dump(2) + '\n';
}

std::string shown(const Json& value) {
  return excerpt(value.dump(-1, ' ', false, Json::error_handler_t::replace));
}

std::string key_path(std::string_view parent, std::string_view key) {
  return fmt::format("{}{}{}", parent, parent.empty() ? "" : ".", excerpt(key));
}

}  // namespace burnett::io
