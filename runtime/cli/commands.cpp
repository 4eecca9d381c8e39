#include "cli/commands.hpp"

#include <fmt/format.h>

#include "cli/interrupts.hpp"
#include "run/result_folder.hpp"
#include "run/resume.hpp"
#include "run/transport.hpp"

namespace burnett::cli {
namespace fs = std::filesystem;
namespace {

std::string wall_line(std::string_view side, const std::optional<slab::WallFluxes>& wall) {
  if (!wall) return "";
  std::string line = fmt::format(
      "{} wall: heat flux {:.6g} W/m^2, shear stress [{:.6g}, {:.6g}] Pa, pressure {:.6g} Pa", side,
      wall->heat_flux, wall->shear_stress[0], wall->shear_stress[1], wall->pressure);
  if (wall->temperature) line += fmt::format(", temperature {:.6g} K", *wall->temperature);
  if (wall->mass_flux) line += fmt::format(", mass flux {:.6g} kg/(m^2 s)", *wall->mass_flux);
  return line + '\n';
}

// The main figures of summary.json, for people.
std::string report(const run::Job& job, const cases::RunResult& result, const fs::path& folder) {
  std::string text =
      result.status == cases::RunStatus::converged
          ? fmt::format("converged to a residual of {:.2g} in {} evaluations", result.residual,
                        result.evaluations)
          : fmt::format("finished at t = {:g} s after {} steps", result.time, result.steps);
  text += fmt::format(", {:.3g} s\nviscosity {:.5g} Pa s at {:g} K, mean free path {:.5g} m",
                      result.seconds, job.figures.viscosity,
                      job.input.problem.gas.species(0).reference_temperature,
                      job.figures.mean_free_path);
  if (job.figures.knudsen) text += fmt::format(", Knudsen number {:.4g}", *job.figures.knudsen);
  text += '\n' + wall_line("left", result.left_wall) + wall_line("right", result.right_wall);
  if (const auto& channel = result.channel) {
    text += fmt::format("channel: mass flow {:.6g} kg/(m s), heat flow {:.6g} W/m\n",
                        channel->mass_flow, channel->heat_flow);
  }
  if (const auto& shock = result.shock) {
    text += fmt::format(
        "shock: inverse thickness {:.5g}, peak sigma_xx {:.6g} Pa, peak qx {:.6g} W/m^2\n",
        shock->inverse_thickness, shock->peak_sigma_xx, shock->peak_qx);
  }
  text += estimate_lines(result.error_estimate);
  return text + fmt::format("results in {}\n", folder.string());
}

}  // namespace

ExitStatus run_command(const Options& options) {
  run::RunControl control;
  control.monitor.interrupt = catch_interrupts();
  io::Case input = io::read_case(io::load_case(options.case_file), options.overrides);
  run::TableSource tables = table_source(options);
  const fs::path folder = result_folder(options);
  run::Resumption start = options.resume
                              ? run::resume_from_folder(std::move(input), tables, folder)
                              : run::Resumption{run::prepare(std::move(input), tables), {}, {}};
  Console console(options.quiet);
  console.warn(start.job.input.warnings);
  if (start.finished && (start.finished->has_estimate || !options.estimate_error)) {
    console.warn(start.finished->warnings);
    if (!options.quiet) print(fmt::format("converged already; results in {}\n", folder.string()));
    return done;
  }

  control.threads = options.threads;
  control.estimate_error = options.estimate_error;
  if (start.snapshot) control.resume = &*start.snapshot;
  show_progress(console, control.monitor);
  const cases::RunResult result = run::run_in_folder(
      start.job, folder, control, [&](const base::Diagnostic& doubt) { console.warn(doubt); });
  console.clear_progress();
  console.warn(result.warnings);
  if (cases::succeeded(result) && !options.quiet) print(report(start.job, result, folder));
  return end_of_run(console, start.job.input.name, result.status, result.message,
                    control.monitor.is_interrupted());
}

ExitStatus check_command(const Options& options) {
  io::Case input = io::read_case(io::load_case(options.case_file), options.overrides);
  run::TableSource tables = table_source(options);
  const run::Job job = run::prepare(std::move(input), tables);
  Console(true).warn(job.input.warnings);
  print(io::check_text(job.input, job.plan.tables, job.figures));
  return done;
}

ExitStatus sweep_command(const Options& options) {
  io::ParameterSweep sweep = io::parse_sweep(options.vary);
  const io::CaseText text = io::load_case(options.case_file);
  run::TableSource tables = table_source(options);
  Console console(options.quiet);
  return report_sweep(options, sweep, console, [&](const run::SweepControl& control) {
    run::run_sweep(sweep, text, options.overrides, tables, result_folder(options), control);
  });
}

ExitStatus transport_command(const Options& options) {
  const run::TransportTable table =
      run::transport(io::load_case(options.case_file), options.overrides, options.temperatures,
                     table_source(options));
  Console(true).warn(table.warnings);
  print(io::csv_text(table.columns));
  return done;
}

}  // namespace burnett::cli
