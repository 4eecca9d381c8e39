#include "plane_run/commands.hpp"

#include <fmt/format.h>

#include "cli/interrupts.hpp"
#include "plane/world.hpp"
#include "plane_output/files.hpp"
#include "plane_run/in_folder.hpp"
#include "plane_run/resume.hpp"
#include "plane_run/sweep.hpp"

namespace burnett::plane_run {
namespace {

plane_io::Case read_input(const cli::Options& options) {
  return plane_io::read_case(io::load_case(options.case_file), options.overrides);
}

void say(std::string_view text) {
  plane::on_first_rank([&] { cli::print(text); });
}

// The main figures of summary.json, for people.
std::string report(const Job& job, const plane_output::Result& result,
                   const std::filesystem::path& folder) {
  std::string text = fmt::format(
      "converged to a residual of {:.2g} in {} sweeps of {:.0f} cells, {:.3g} s\n"
      "mean free path {:.5g} m, Knudsen number {:.4g}\n",
      result.residual, result.evaluations, job.figures.cells, result.seconds,
      job.figures.mean_free_path, job.figures.knudsen);
  for (const plane_output::Totals& totals : plane_output::totals_of(result.surface)) {
    const plane_io::Boundary& boundary = job.input.problem.boundaries[totals.boundary];
    if (const auto* wall = std::get_if<plane_io::Wall>(&boundary.rule)) {
      text += fmt::format("{}: force [{:.6g}, {:.6g}] N/m, heat {:.6g} W/m", boundary.name,
                          totals.force[0], totals.force[1], totals.heat);
      if (wall->surface.adiabatic)
        text += fmt::format(", mean temperature {:.6g} K", totals.temperature);
      if (wall->exchanges_gas())
        text += fmt::format(", mass flow {:.6g} kg/(m s)", totals.mass_flow);
      text += '\n';
    } else if (!std::holds_alternative<cases::Mirror>(boundary.rule)) {
      text += fmt::format("{}: mass flow {:.6g} kg/(m s)\n", boundary.name, totals.mass_flow);
    }
  }
  return text + cli::estimate_lines(result.error_estimate) +
         fmt::format("results in {}\n", folder.string());
}

}  // namespace

cli::ExitStatus run_command(const cli::Options& options) {
  Control control;
  control.monitor.interrupt = cli::catch_interrupts();
  plane_io::Case input = read_input(options);
  const run::TableSource tables = cli::table_source(options);
  const std::filesystem::path folder = cli::result_folder(options);
  Resumption start = options.resume ? resume_from_folder(std::move(input), tables, folder)
                                    : Resumption{prepare(std::move(input), tables), {}, {}};
  cli::Console console(options.quiet, plane::rank() > 0);
  console.warn(start.job.input.warnings);
  if (start.finished && (start.finished->has_estimate || !options.estimate_error)) {
    console.warn(start.finished->warnings);
    if (!options.quiet) say(fmt::format("converged already; results in {}\n", folder.string()));
    return cli::done;
  }

  control.threads = options.threads;
  control.estimate_error = options.estimate_error;
  if (start.checkpoint) control.resume = &*start.checkpoint;
  cli::show_progress(console, control.monitor);
  const plane_output::Result result = run_in_folder(
      start.job, folder, control, [&](const base::Diagnostic& doubt) { console.warn(doubt); });
  console.clear_progress();
  console.warn(result.warnings);
  if (result.converged() && !options.quiet) say(report(start.job, result, folder));
  return cli::end_of_run(console, start.job.input.name, result.status, result.message,
                         plane::on_any_rank(control.monitor.is_interrupted()));
}

cli::ExitStatus check_command(const cli::Options& options) {
  const Job job = prepare(read_input(options), cli::table_source(options));
  cli::Console(true, plane::rank() > 0).warn(job.input.warnings);
  say(plane_output::check_text(job.input, job.table, job.figures));
  return cli::done;
}

cli::ExitStatus sweep_command(const cli::Options& options) {
  io::ParameterSweep sweep = io::parse_sweep(options.vary);
  const io::CaseText text = io::load_case(options.case_file);
  const run::TableSource tables = cli::table_source(options);
  cli::Options own = options;
  own.quiet = options.quiet || plane::rank() > 0;
  cli::Console console(options.quiet, plane::rank() > 0);
  return cli::report_sweep(own, sweep, console, [&](const run::SweepControl& control) {
    plane_run::run_sweep(sweep, text, options.overrides, tables, cli::result_folder(options),
                         control);
  });
}

}  // namespace burnett::plane_run
