#include "cli/program.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <csignal>
#include <cstdio>

#include "base/lost_pages.hpp"
#include "case/names.hpp"
#include "cli/interrupts.hpp"
#include "io/text.hpp"

namespace burnett::cli {
namespace fs = std::filesystem;
namespace {

std::string failure(cases::RunStatus status, const std::string& message) {
  if (status == cases::RunStatus::interrupted) return message;
  return fmt::format("{}: {}", cases::names::of(cases::names::status, status), message);
}

}  // namespace

void prepare_process() {
  std::signal(SIGXFSZ, SIG_IGN);
  std::signal(SIGPIPE, SIG_IGN);
  base::report_lost_pages("burnett: error: ");
}

Failure current_failure() {
  try {
    throw;
  } catch (const InputError& error) {
    return {bad_input, error.what()};
  } catch (const std::bad_alloc&) {
    return {system_failure, "out of memory"};
  } catch (const std::exception& error) {
    return {system_failure, error.what()};
  }
}

void print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw SystemError("cannot write to standard output: " + std::generic_category().message(errno));
  }
}

run::TableSource table_source(const Options& options) {
  using Missing = run::TableSource::Missing;
  const Missing missing = options.make_tables ? Missing::make : Missing::refuse;
  base::Diagnostics warnings;
  std::vector<table::CollisionTable> given;
  given.reserve(options.tables.size());
  for (const std::string& file : options.tables)
    given.push_back(table::CollisionTable::open(file, warnings));
  return run::TableSource(physics::GasTables(std::move(given)), std::move(warnings), missing,
                          options.threads);
}

fs::path result_folder(const Options& options) {
  return options.folder ? fs::path(*options.folder) : fs::path(options.case_file).stem();
}

void show_progress(Console& console, solvers::Monitor& monitor) {
  if (!console.shows_progress()) return;
  monitor.on_progress = [&console](const solvers::Progress& progress) {
    console.progress(fmt::format("step {}, residual {:.2e}", progress.steps, progress.residual),
                     progress.fraction);
  };
}

std::string estimate_lines(const std::vector<cases::ColumnError>& columns) {
  std::string text;
  for (const cases::ColumnError& estimate : columns) {
    if (estimate.error() == 0) continue;
    text += fmt::format("estimated error of {}: {:.2g}%, limited by {}\n", estimate.column,
                        100 * estimate.error(), estimate.limited_by);
  }
  return text;
}

ExitStatus end_of_run(Console& console, std::string_view case_name, cases::RunStatus status,
                      const std::string& message, bool interrupted) {
  if (status != cases::RunStatus::converged && status != cases::RunStatus::finished) {
    const bool resumable = status == cases::RunStatus::interrupted;
    console.error(fmt::format("{}: {}{}", case_name, failure(status, message),
                              resumable ? "; add --resume to carry on" : ""));
    return no_solution;
  }
  if (!interrupted) return done;
  console.error(fmt::format(
      "{}: interrupted once the solution was found, which is kept; add --resume to carry on",
      case_name));
  return no_solution;
}

ExitStatus report_sweep(const Options& options, const io::ParameterSweep& sweep, Console& console,
                        const std::function<void(const run::SweepControl&)>& run_points) {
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
      console.error(
          fmt::format("{}: {}", label, failure(point.result.status, point.result.message)));
    }
    ++ended;
    console.progress(fmt::format("{} of {} points", ended, count),
                     static_cast<double>(ended) / static_cast<double>(count));
  };
  const std::atomic<bool>* interrupted = catch_interrupts();
  run_points({options.threads, options.estimate_error, interrupted, on_point});
  console.clear_progress();

  const std::string outcome = fmt::format("{} of {} points solved; results in {}", good, count,
                                          (result_folder(options) / "sweep.csv").string());
  if (good < count || *interrupted) {
    console.error((*interrupted ? "interrupted: " : "") + outcome);
    return no_solution;
  }
  if (!options.quiet) print(outcome + '\n');
  return done;
}

}  // namespace burnett::cli
