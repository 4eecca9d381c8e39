#include "plane_run/sweep.hpp"

#include "burnett/error.hpp"
#include "plane/world.hpp"
#include "plane_run/in_folder.hpp"
#include "run/folder_files.hpp"

namespace burnett::plane_run {
namespace {

void record(const Job& job, const plane_output::Result& result, io::SweepPoint& point) {
  point.result.status = result.status;
  point.result.message = result.message;
  point.result.evaluations = result.evaluations;
  point.result.residual = result.residual;
  point.result.warnings = job.input.warnings;
  base::append(point.result.warnings, result.warnings);
  for (const plane_output::Totals& totals : plane_output::totals_of(result.surface)) {
    const std::string& name = job.input.problem.boundaries[totals.boundary].name;
    point.figures.insert(point.figures.end(), {{name + "_force_x", totals.force[0]},
                                               {name + "_force_y", totals.force[1]},
                                               {name + "_heat", totals.heat},
                                               {name + "_mass_flow", totals.mass_flow}});
    if (plane_output::is_adiabatic(job.input.problem.boundaries[totals.boundary]))
      point.figures.emplace_back(name + "_temperature", totals.temperature);
  }
}

}  // namespace

void run_sweep(io::ParameterSweep& sweep, const io::CaseText& text,
               std::vector<std::string> overrides, const run::TableSource& tables,
               const std::filesystem::path& folder, const run::SweepControl& control) {
  Control own;
  own.threads = control.threads;
  own.estimate_error = control.estimate_error;
  own.monitor.interrupt = control.interrupt;
  overrides.emplace_back();
  const auto job_of = [&](const io::SweepPoint& point) {
    overrides.back() = sweep.key + '=' + point.value;
    return prepare(plane_io::read_case(text, overrides), tables);
  };

  // If the case refuses every value, nothing is written.
  std::exception_ptr first_refusal;
  const auto is_accepted = [&](const io::SweepPoint& point) {
    try {
      job_of(point);
      return true;
    } catch (const Error&) {
      if (!first_refusal) first_refusal = std::current_exception();
      return false;
    }
  };
  if (std::ranges::none_of(sweep.points, is_accepted)) std::rethrow_exception(first_refusal);
  std::optional<base::StagedFile> table;
  plane::on_first_rank([&] {
    base::make_folder(folder);
    table.emplace(folder / "sweep.csv");
  });

  std::exception_ptr system_fault;
  for (std::size_t i = 0; i < sweep.points.size(); ++i) {
    io::SweepPoint& point = sweep.points[i];
    std::optional<Job> job;
    try {
      if (plane::on_any_rank(own.monitor.is_interrupted())) {
        point.result.status = cases::RunStatus::interrupted;
        point.result.message = "the sweep was stopped before this point";
      } else {
        job = job_of(point);
        record(*job, run_in_folder(*job, run::point_folder(folder, i), own), point);
      }
    } catch (const Error& error) {
      point.result.message = error.what();
      if (job && !system_fault && dynamic_cast<const SystemError*>(&error) != nullptr)
        system_fault = std::current_exception();
    }
    if (!job) plane::on_first_rank([&] { run::clear_results(run::point_folder(folder, i)); });
    if (control.on_point) control.on_point(point);
  }

  // If the disk let no point through, the table of an earlier sweep is still true.
  const auto ran = [](const io::SweepPoint& point) { return point.result.evaluations > 0; };
  if (!system_fault || std::ranges::any_of(sweep.points, ran))
    plane::on_first_rank([&] { run::publish_sweep(sweep, *table, folder); });
  if (system_fault) std::rethrow_exception(system_fault);
}

}  // namespace burnett::plane_run
