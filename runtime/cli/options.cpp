#include "cli/options.hpp"

#include <CLI/CLI.hpp>

#include "base/text.hpp"
#include "base/version.hpp"
#include "burnett/error.hpp"

namespace burnett::cli {
namespace {

constexpr int most_threads = 1024;

std::string refuse_empty(const std::string& value) {
  return value.empty() ? "must not be empty" : "";
}

// CLI11 would take 010 for octal, and refuse 08.
std::string make_decimal(std::string& value) {
  const std::size_t first = value.find_first_not_of(" +");
  if (first == std::string::npos ||
      value.find_first_not_of("0123456789", first) != std::string::npos) {
    return "must be a whole number such as 4, not \"" + value + '"';
  }
  value.erase(0, std::min(value.find_first_not_of('0', first), value.size() - 1));
  return "";
}

void add_temperatures(std::string_view list, std::vector<double>& temperatures) {
  for (std::size_t start = 0; start <= list.size();) {
    const std::size_t end = std::min(list.find(',', start), list.size());
    const std::string_view word = base::trimmed(list.substr(start, end - start));
    const std::optional<double> value = base::parse_number(word);
    // "1,000" is no list of 1 and 0, nor "2,050" one of 2 and 50.
    const bool split = start > 0 && word.size() == 3 && word[0] == '0' && word[1] != '.';
    if (!value || split) {
      throw InputError(
          "--temperature: write numbers in K between commas, with no thousands "
          "separators, such as 300,1000; not \"" +
          base::excerpt(list) + '"');
    }
    temperatures.push_back(*value);
    start = end + 1;
  }
}

CLI::App* add_command(CLI::App& app, const char* name, const char* purpose, Options& options) {
  CLI::App* command = app.add_subcommand(name, purpose);
  command->add_option("CASE", options.case_file, "The case file, in JSON")
      ->required()
      ->type_name("");
  command
      ->add_option_function<std::string>(
          "--table", [&options](const std::string& file) { options.tables.push_back(file); },
          "Use this collision table, and do not search. May be repeated for a mixture")
      ->type_name("FILE")
      ->check(refuse_empty)
      ->trigger_on_parse();
  command->add_flag("--make-tables", options.make_tables,
                    "Run coefgen for each table that is missing or too small");
  // CLI11 would split a vector's value at commas and brackets, so each use is taken as it comes.
  command
      ->add_option_function<std::string>(
          "--set", [&options](const std::string& text) { options.overrides.push_back(text); },
          "Change a key of the case, such as collision.M0=12; null removes it. May be repeated")
      ->type_name("KEY=VALUE")
      ->trigger_on_parse();
  return command;
}

void add_solver_options(CLI::App* command, Options& options) {
  command
      ->add_option("-o,--output", options.folder, "The results' folder (default: the case's name)")
      ->type_name("DIR")
      ->check(refuse_empty);
  command->add_option("--threads", options.threads, "Use at most N threads (default: every core)")
      ->type_name("N")
      ->transform(CLI::Validator(make_decimal, ""))
      ->check(CLI::Range(1, most_threads).description(""));
  command->add_flag("--estimate-error", options.estimate_error,
                    "Solve again at other resolutions, and report an error for each column");
  command->add_flag("-q,--quiet", options.quiet, "Print only warnings and errors");
}

}  // namespace

std::optional<Options> parse_options(int argc, char** argv) {
  CLI::App app("Solves the Boltzmann equation for a rarefied gas in one or two space dimensions.",
               "burnett");
  app.set_version_flag("--version", std::string("burnett ") + base::version());
  app.footer(
      "Exit status: 0 done; 1 the system failed (disk, memory); 2 bad input; 3 no valid solution.");
  app.require_subcommand(0, 1);

  Options options;
  CLI::App* run = add_command(app, "run", "Solve a case", options);
  add_solver_options(run, options);
  run->add_flag("--resume", options.resume, "Carry on from the checkpoint in the results' folder");
  const CLI::App* check = add_command(
      app, "check", "Validate a case, and print it with its defaults and what follows", options);
  CLI::App* sweep =
      add_command(app, "sweep", "Solve a case for several values of one key", options);
  sweep->add_option("--vary", options.vary, "The key and its values, such as initial.mach=2,3,4")
      ->required()
      ->type_name("KEY=V1,V2,...");
  add_solver_options(sweep, options);
  CLI::App* transport = add_command(
      app, "transport", "Print the transport coefficients of a case's gas, as CSV", options);
  transport
      ->add_option_function<std::string>(
          "--temperature",
          [&options](const std::string& list) { add_temperatures(list, options.temperatures); },
          "In K (default: that of the initial state)")
      ->type_name("T1,T2,...")
      ->trigger_on_parse();

  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return std::nullopt;
  } catch (const CLI::Error& error) {
    const auto commands = app.get_subcommands();
    const std::string command = commands.empty() ? "" : commands.front()->get_name() + ' ';
    throw InputError(error.what() + ("; see burnett " + command + "--help"));
  }
  if (app.get_subcommands().empty())
    throw InputError("give a command: run, check, sweep or transport; see burnett --help");
  if (*check) options.command = Command::check;
  if (*sweep) options.command = Command::sweep;
  if (*transport) options.command = Command::transport;
  return options;
}

}  // namespace burnett::cli
