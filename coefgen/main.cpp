// coefgen's command line and exit statuses.
#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <cstdio>
#include <new>

#include "base/lost_pages.hpp"
#include "base/version.hpp"
#include "burnett/error.hpp"
#include "cartesian.hpp"
#include "commands.hpp"
#include "table/tensor_layout.hpp"

namespace burnett::coefgen {
namespace {

constexpr int system_failure = 1;
constexpr int bad_input = 2;

void add_generate(CLI::App& app, Arguments& arguments) {
  CLI::App& command = *app.add_subcommand("generate", "Make the collision table of a gas model");
  command.add_option("--eta", arguments.eta, "Inverse power law: the force goes as r^-E, E > 3")
      ->type_name("E");
  command.add_flag("--hard-sphere", arguments.hard_sphere, "Hard spheres");
  command
      .add_option(
          "--omega", arguments.omega,
          "VHS: the viscosity goes as T^W, 0.5 <= W <= 1. For a pair, W1,W2 gives their mean")
      ->type_name("W");
  command
      .add_option("--alpha", arguments.alpha,
                  "With --omega, VSS: the scattering exponent, or A1,A2")
      ->type_name("A");
  command.add_flag("--lennard-jones", arguments.lennard_jones,
                   "The Lennard-Jones potential, of any depth and size");
  command
      .add_option("--ab-initio", arguments.ab_initio,
                  "The ab initio potential of a noble gas, such as argon")
      ->type_name("GAS");
  command
      .add_option("--potential", arguments.potential,
                  "A potential as CSV, with the columns r (m) and V (K)")
      ->type_name("FILE");
  command
      .add_option("--temperatures", arguments.temperatures,
                  "For a potential, the range to cover, in K or for Lennard-Jones in well depths")
      ->type_name("LOW,HIGH");
  command
      .add_option("--mass-ratio", arguments.mass_ratio,
                  "Make the table of an unlike pair with this ratio of masses")
      ->type_name("R");
  command.add_option("--masses", arguments.masses, "The same, from the two masses in any one unit")
      ->type_name("M1,M2");
  command
      .add_option("--M0", arguments.degree,
                  fmt::format("Degree, {} to {}; the table serves every smaller one too",
                              table::min_table_degree, table::max_table_degree))
      ->type_name("N")
      ->required();
  command
      .add_option("-o,--output", arguments.output,
                  "The table (default: in your table folder, where burnett finds it)")
      ->type_name("FILE");
  command
      .add_option("--route", arguments.route,
                  fmt::format("circular (default), or cartesian: the paper's, up to --M0 {}",
                              max_cartesian_degree))
      ->type_name("NAME");
  command.add_option("--dump", arguments.dump, "Also write the intermediate tables there, as CSV")
      ->type_name("DIR");
  command.add_flag("--uncompressed", arguments.uncompressed,
                   "Write a table that is mapped as it is, with no cache");
  command.add_option("--threads", arguments.threads, "Default: OMP_NUM_THREADS, or all cores")
      ->type_name("N");
  command.callback([&] { run_generate(arguments); });
}

CLI::App& add_reader(CLI::App& app, Arguments& arguments, const char* name, const char* purpose,
                     void (*run)(const Arguments&)) {
  CLI::App& command = *app.add_subcommand(name, purpose);
  command.add_option("FILE", arguments.table, "The table")->type_name("")->required();
  command.callback([&arguments, run] { run(arguments); });
  return command;
}

int run(int argc, char** argv) {
  Arguments arguments;
  CLI::App app("Makes and inspects the collision tables that burnett uses.", "coefgen");
  app.set_version_flag("--version", fmt::format("coefgen {}", base::version()));
  app.require_subcommand(0, 1);

  add_generate(app, arguments);
  CLI::App& informer = add_reader(app, arguments, "info", "Say what a table is", run_info);
  informer.add_flag("--json", arguments.json, "As JSON");
  add_reader(app, arguments, "verify", "Check a table's hash, structure and physics", run_verify);
  CLI::App& exporter = add_reader(app, arguments, "export", "Write a table as CSV", run_export);
  exporter.add_option("--M0", arguments.degree, "Cut to this degree")->type_name("N");
  exporter.add_flag("--all-m", arguments.all_m, "All orders m, in the paper's complex basis");
  exporter.add_option("-o,--output", arguments.output, "The CSV file")
      ->type_name("FILE")
      ->required();
  for (CLI::App* command : {&informer, &exporter}) {
    command
        ->add_option(
            "--temperature", arguments.temperature,
            "For a potential, that of the tensor, in K or for Lennard-Jones in well depths")
        ->type_name("T");
  }

  try {
    app.parse(argc, argv);
    if (app.get_subcommands().empty()) {
      throw InputError("give a command: generate, info, verify or export; --help explains them");
    }
  } catch (const CLI::ParseError& error) {
    if (app.exit(error) != 0) return bad_input;
  }
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
    throw SystemError("cannot write to standard output");
  }
  return 0;
}

int fail(int status, const char* message) {
  std::fflush(stdout);
  std::fprintf(stderr, "coefgen: %s\n", message);
  return status;
}

}  // namespace
}  // namespace burnett::coefgen

int main(int argc, char** argv) {
  using namespace burnett;
  using namespace burnett::coefgen;
  base::report_lost_pages("coefgen: ");
  try {
    return run(argc, argv);
  } catch (const InputError& error) {
    return fail(bad_input, error.what());
  } catch (const std::bad_alloc&) {
    return fail(system_failure, "out of memory");
  } catch (const std::exception& error) {
    return fail(system_failure, error.what());
  }
}
