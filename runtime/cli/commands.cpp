#include "cli/commands.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>

#include "case/names.hpp"
#include "cli/console.hpp"
#include "cli/interrupts.hpp"
#include "io/text.hpp"
#include "run/result_folder.hpp"
#include "run/resume.hpp"
#include "run/sweep.hpp"

namespace burnett::cli {
namespace fs = std::filesystem;
namespace {

void print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw SystemError("cannot write to standard output: " + std::generic_category().message(errno));
  }
}

run::TableSource table_source(const Options& options) {
  using Missing = run::TableSource::Missing;
  if (!options.table)
    return run::TableSource(options.make_tables ? Missing::make : Missing::refuse, options.threads);
  base::Diagnostics warnings;
  const table::CollisionTable table = table::CollisionTable::open(*options.table, warnings);
  return run::TableSource(table, std::move(warnings));
}

fs::path result_folder(const Options& options) {
  return options.folder ? fs::path(*options.folder) : fs::path(options.case_file).stem();
}

std::string wall_line(std::string_view side, const std::optional<slab::WallFluxes>& wall) {
  if (!wall) return "";
  return fmt::format(
      "{} wall: heat flux {:.6g} W/m^2, shear stress [{:.6g}, {:.6g}] Pa, pressure {:.6g} Pa\n",
      side, wall->heat_flux, wall->shear_stress[0], wall->shear_stress[1], wall->pressure);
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
                      job.input.problem.gas.reference_temperature, job.figures.mean_free_path);
  if (job.figures.knudsen) text += fmt::format(", Knudsen number {:.4g}", *job.figures.knudsen);
  text += '\n' + wall_line("left", result.left_wall) + wall_line("right", result.right_wall);
  if (const auto& shock = result.shock) {
    text += fmt::format(
        "shock: inverse thickness {:.5g}, peak sigma_xx {:.6g} Pa, peak qx {:.6g} W/m^2\n",
        shock->inverse_thickness, shock->peak_sigma_xx, shock->peak_qx);
  }
  for (const cases::ColumnError& estimate : result.error_estimate) {
    if (estimate.error() == 0) continue;
    text += fmt::format("estimated error of {}: {:.2g}%, limited by {}\n", estimate.column,
                        100 * estimate.error(), estimate.limited_by);
  }
  return text + fmt::format("results in {}\n", folder.string());
}

std::string failure(const cases::RunResult& result) {
  if (result.status == cases::RunStatus::interrupted) return result.message;
  return fmt::format("{}: {}", cases::names::of(cases::names::status, result.status),
                     result.message);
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
  if (console.shows_progress()) {
    control.monitor.on_progress = [&](const solvers::Progress& progress) {
      console.progress(fmt::format("step {}, residual {:.2e}", progress.steps, progress.residual),
                       progress.fraction);
    };
  }
  const cases::RunResult result = run::run_in_folder(
      start.job, folder, control, [&](const base::Diagnostic& doubt) { console.warn(doubt); });
  console.clear_progress();
  console.warn(result.warnings);
  if (!cases::succeeded(result)) {
    const bool resumable = result.status == cases::RunStatus::interrupted;
    console.error(fmt::format("{}: {}{}", start.job.input.name, failure(result),
                              resumable ? "; add --resume to carry on" : ""));
    return no_solution;
  }
  if (!options.quiet) print(report(start.job, result, folder));
  if (control.monitor.is_interrupted()) {
    console.error(fmt::format(
        "{}: interrupted once the solution was found, which is kept; add --resume to carry on",
        start.job.input.name));
    return no_solution;
  }
  return done;
}

ExitStatus check_command(const Options& options) {
  io::Case input = io::read_case(io::load_case(options.case_file), options.overrides);
  run::TableSource tables = table_source(options);
  const run::Job job = run::prepare(std::move(input), tables);
  Console(true).warn(job.input.warnings);
  print(io::check_text(job.input, job.plan.table, job.figures));
  return done;
}

ExitStatus sweep_command(const Options& options) {
  io::ParameterSweep sweep = io::parse_sweep(options.vary);
  const io::CaseText text = io::load_case(options.case_file);
  run::TableSource tables = table_source(options);
  const fs::path folder = result_folder(options);

  Console console(options.quiet);
  const std::size_t count = sweep.points.size();
  std::size_t ended = 0, good = 0;
  const auto on_point = [&](const io::SweepPoint& point) {
    const std::string label = io::excerpt(sweep.key + '=' + point.value);
    for (const base::Diagnostic& warning : point.result.warnings) {
      console.warn({warning.code, warning.key, fmt::format("{}: {}", label, warning.text)});
    }
    if (cases::succeeded(point.result)) {
      ++good;
    } else if (point.result.status != cases::RunStatus::interrupted) {
      console.error(fmt::format("{}: {}", label, failure(point.result)));
    }
    ++ended;
    console.progress(fmt::format("{} of {} points", ended, count),
                     static_cast<double>(ended) / static_cast<double>(count));
  };
  const std::atomic<bool>* interrupted = catch_interrupts();
  run::run_sweep(sweep, text, options.overrides, tables, folder,
                 {options.threads, options.estimate_error, interrupted, on_point});
  console.clear_progress();

  const std::string outcome = fmt::format("{} of {} points solved; results in {}", good, count,
                                          (folder / "sweep.csv").string());
  if (good < count || *interrupted) {
    console.error((*interrupted ? "interrupted: " : "") + outcome);
    return no_solution;
  }
  if (!options.quiet) print(outcome + '\n');
  return done;
}

}  // namespace burnett::cli
