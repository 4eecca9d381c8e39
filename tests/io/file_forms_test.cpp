// Every shipped case and sample file, saved again as people save them, gives the clean result.
#include <functional>
#include <map>
#include <nlohmann/json.hpp>

#include "io/case.hpp"
#include "io/helpers.hpp"
#include "io/profile_csv.hpp"
#include "io/sparta_files.hpp"
#include "io/text.hpp"

namespace burnett::test {
namespace {

namespace fs = std::filesystem;
using Forms = std::map<std::string, std::string>;

std::string utf16(std::string_view latin1, bool big_endian) {
  std::string bytes;
  for (const char letter : latin1) {
    bytes += big_endian ? std::string{'\0', letter} : std::string{letter, '\0'};
  }
  return bytes;
}

std::string capitals(std::string text) {
  for (char& letter : text) letter = static_cast<char>(std::toupper(letter));
  return text;
}

// The forms that any text file can take. `comment` starts a comment line in this kind of file.
Forms text_forms(const std::string& clean, const std::string& comment) {
  const std::string latin1 = comment + " caf\xE9, 20 \xB0\n" + clean;
  return {{"UTF-8 with a mark", "\xEF\xBB\xBF" + io::as_utf8(latin1)},
          {"UTF-8", io::as_utf8(latin1)},
          {"Latin-1", latin1},
          {"UTF-16 LE", "\xFF\xFE" + utf16(replaced(latin1, "\n", "\r\n"), false)},
          {"UTF-16 BE", "\xFE\xFF" + utf16(latin1, true)},
          {"UTF-16 LE, no mark", utf16(latin1, false)},
          {"UTF-16 BE, no mark", utf16(latin1, true)},
          {"CRLF", replaced(latin1, "\n", "\r\n")},
          {"CR", replaced(latin1, "\n", "\r")},
          {"blank lines", "\n" + replaced(clean, "\n", "\n \t\n\n")},
          {"no last line end", clean.substr(0, clean.size() - 1)},
          {"tabs", replaced(clean, " ", "\t")},
          {"no-break spaces", replaced(clean, " ", "\u00A0")},
          {"typographic minus", replaced(clean, "-", "\u2212")},
          {"D exponents", replaced(replaced(clean, "e-", "D-"), "E-", "d-")}};
}

// Compares what `read` makes of each form with what it makes of the clean text.
void check_forms(const std::string& clean, const Forms& forms,
                 const std::function<io::Json(const std::string&)>& read) {
  const io::Json expected = read(clean);
  for (const auto& form : forms) {
    INFO(form.first);
    CHECK(read(form.second).dump() == expected.dump());
  }
}

io::Json profile_values(const std::string& bytes) {
  base::Diagnostics warnings;
  const physics::GasProfile profile = io::parse_profile(bytes, warnings);
  io::Json values = {profile.x, base::texts(warnings)};
  for (const physics::GasState& s : profile.states)
    values.push_back({s.density, s.temperature, s.velocity});
  return values;
}

TEST_CASE("cases in every form") {
  for (const fs::path& file : case_files()) {
    INFO(file.string());
    const std::string clean = contents(file);
    Forms forms = text_forms(clean, "//");
    forms["trailing commas"] = replaced(replaced(clean, "}", ",}"), "]", ", /* , */ ]");
    forms["block comments"] = replaced(clean, ": ", ": /* \"a\": [\n */ ");
    forms["counts with a point"] = replaced(clean, "\"M0\": 10,", "\"M0\": 10.,");
    // Paths and ids keep their letters.
    if (clean.find("file") == std::string::npos && clean.find("mixture") == std::string::npos)
      forms["capitals"] = capitals(clean);
    check_forms(clean, forms, [&](const std::string& bytes) {
      return io::case_json(io::read_case({"case", bytes, file.parent_path()}));
    });
  }
}

TEST_CASE("SPARTA's files in every form") {
  const auto check = [](const char* name, const std::function<io::Json(const std::string&)>& read) {
    const std::string clean = contents(samples / name);
    Forms forms = text_forms(clean, "#");
    forms["capitals"] = capitals(clean);
    forms["comments at the ends of lines"] = replaced(clean, "\n", " # 1 2\n");
    check_forms(clean, forms, read);
  };
  check("gases.species",
        [](const std::string& bytes) { return io::parse_species_record(bytes, "Ar").mass; });
  check("gases.vss", [](const std::string& bytes) {
    const io::VssRecord r = io::parse_vss_record(bytes, "Ar");
    return io::Json{r.diameter, r.reference_temperature, r.model.omega, r.model.alpha};
  });
}

TEST_CASE("a pair's line is passed over, however its second id starts") {
  for (const std::string id : {"_N", "_", "2N", "+", "e", "Ar+", "nan"}) {
    for (const std::string relaxation : {"", " 18.1 91.5 9.1 220"}) {
      INFO(id);
      std::string text = "Ar 4e-10 0.8 273 1\nAr ";
      text.append(id).append(" 3e-10 0.7 273 1").append(relaxation);
      CHECK(io::parse_vss_record(text, "Ar").diameter == 4e-10);
    }
  }
  CHECK(io::parse_vss_record("_A _A 3e-10 0.7 273 1\n_A Ar 4e-10 0.7 273 1", "_A").diameter ==
        3e-10);
}

TEST_CASE("a profile in every form") {
  const std::string clean = contents(samples / "bump.csv");
  const std::string rows = clean.substr(clean.find('\n'));
  const auto quoted = [](const std::string& text, const std::string& separator) {
    const std::string inner = replaced(text, separator, "\",\"");
    return '"' + replaced(inner.substr(0, inner.size() - 1), "\n", "\"\n\"") + '"';
  };
  const std::string european = replaced(replaced(clean, ",", ";"), ".", ",");
  Forms forms = text_forms(clean, "#");
  forms.insert({
      {"capitals", capitals(clean)},
      {"lower case", io::lowercase(clean)},
      {"semicolons", replaced(clean, ",", ";")},
      {"decimal commas", european},
      {"decimal commas but for exponents", replaced(european, ",25e", ".25e")},
      {"decimal commas in quotes", quoted(european, ";")},
      {"decimal commas and tabs", replaced(european, ";", "\t")},
      {"aligned with blanks", "  " + replaced(replaced(clean, ",", " \t "), "\n", " \n ")},
      {"spaces after commas", replaced(clean, ",", ", ")},
      {"quotes", quoted(clean, ",")},
      {"titles", "Run 12: a 3\" gap; x rho T below\n\"unclosed\nsep=,\n,,,\n# x, rho, T\n" + clean},
      {"NumPy's header", "# " + clean},
      {"units", "x [m],rho (kg/m\u00B3),T(K),ux [m/s],uy [m s-1],uz" + rows},
      {"extra columns", replaced(clean, "\n", ",\"a, \"\"b\"\"\nc\",\n")},
      {"an unnamed index",
       ",x,rho,T,ux,uy,uz" + replaced(rows.substr(0, rows.size() - 1), "\n", "\n7,")},
      {"empty rows", clean + ",,,,,\n#0.02,1e-5,300,0,0,0\n# the end\n#END\n"},
  });
  check_forms(clean, forms, profile_values);

  check_forms("x,rho,T\n0,1,300\n1,2,400\n",
              {{"reordered", "T,x,rho\n300,0,1\n400,1,2\n"},
               {"falling x", "x,rho,T\n1,2,400\n0,1,300\n"},
               {"a frame of a history", "t,x,rho,T\n5,0,1,300\n5,1,2,400\n"}},
              profile_values);
}

TEST_CASE("paths with blanks and accents, in UTF-8 or Latin-1") {
  const fs::path root = fs::path(BURNETT_BINARY_DIR) / "test-paths";
  for (const std::string on_disk : {"d\u00E9j\u00E0 vu", "d\xE9j\xE0 vu"}) {
    fs::remove_all(root);
    fs::create_directories(root / on_disk);
    fs::copy_file(samples / "bump.csv", root / on_disk / "bump.csv");
    for (const std::string in_case : {"d\u00E9j\u00E0 vu", "d\xE9j\xE0 vu"}) {
      const std::string text =
          R"({"gas": {"name": "neon"}, "initial": {"type": "profile", "file": ")" + in_case +
          R"(/bump.csv"}})";
      const io::Case input = io::read_case({"case", text, root});
      CHECK(fs::equivalent(input.profile_file, root / on_disk / "bump.csv"));
      const io::Case again = io::read_case({"resolved", io::json_text(io::case_json(input)), "/"});
      CHECK(again.profile_file == input.profile_file);
    }
  }
  fs::remove_all(root);
}

TEST_CASE("characters beyond Latin-1 survive, and what is not text is refused") {
  using namespace std::string_literals;
  CHECK(io::decode_text("\xFF\xFE\x3D\xD8\x00\xDE\xAC\x20"s) == "\U0001F600\u20AC");
  CHECK(io::decode_text("\U0001F600\u20AC") == "\U0001F600\u20AC");
  CHECK(io::as_utf8("\xC0\xAF\xED\xA0\x80") == "\u00C0\u00AF\u00ED\u00A0\u0080");
  check_refused([] { io::decode_text("\xFF\xFE{"); }, {"UTF-16", "cut"});
  check_refused([] { io::decode_text("PK\3\4\0\0"s); }, {"not a text file"});
}

}  // namespace
}  // namespace burnett::test
