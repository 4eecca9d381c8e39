#include "plane_run/in_folder.hpp"

#include "io/text.hpp"
#include "plane/world.hpp"
#include "plane_output/files.hpp"
#include "plane_run/resume.hpp"
#include "run/folder_files.hpp"

namespace burnett::plane_run {
namespace {

void check_folder(const Job& job, const std::filesystem::path& folder) {
  constexpr double least_bytes_a_cell = 300;  // of field.vtu
  run::try_folder(folder, least_bytes_a_cell * job.figures.cells, 0);
  for (const char* name : {run::surface_file, run::field_file}) {
    if (std::error_code ignored; std::filesystem::is_directory(folder / name, ignored))
      throw SystemError("cannot write " + (folder / name).string() + ": it is a folder");
  }
}

void write_results(const Job& job, const plane_output::Result& result,
                   const std::filesystem::path& folder, bool keep_checkpoint) {
  std::vector<base::StagedFile> fresh;
  if (result.converged()) {
    fresh.push_back(plane_output::stage_profile(folder / run::profile_file, result.profile,
                                                job.input.problem.gas));
    fresh.push_back(plane_output::stage_surface(folder / run::surface_file, result.surface,
                                                job.input.problem.boundaries));
    fresh.push_back(
        plane_output::stage_field(folder / run::field_file, result.field, job.input.problem.gas));
  }
  run::publish_results(folder, std::move(fresh),
                       plane_output::summary_text(job.input, job.table, job.figures, result),
                       keep_checkpoint);
}

}  // namespace

plane_output::Result run_in_folder(Job& job, const std::filesystem::path& folder, Control control,
                                   const std::function<void(const base::Diagnostic&)>& on_warning) {
  plane::on_first_rank([&] { check_folder(job, folder); });

  bool own_checkpoint = control.resume != nullptr;
  std::string fault;  // of the latest checkpoint
  const auto unsaved = [](std::string_view why) {
    return base::diagnostic("checkpoint_failed", "", why);
  };
  control.on_checkpoint = [&](const plane::Solution& solution, std::int64_t sweeps) {
    job.table.check_unchanged();  // or a spoilt state would replace a good one
    try {
      plane::on_first_rank([&] {
        run::write_checkpoint(folder, plane_output::encode_checkpoint(plane_output::make_checkpoint(
                                          origin_of(job), sweeps, job.mesh, solution)));
      });
      own_checkpoint = true;
      fault.clear();
    } catch (const SystemError& error) {
      if (on_warning && fault.empty()) on_warning(unsaved(error.what()));
      fault = error.what();
    }
  };
  plane_output::Result result =
      io::located(std::string(job.input.name), [&] { return execute(job, control); });
  if (!fault.empty()) {
    if (result.status == cases::RunStatus::interrupted)
      throw SystemError("interrupted, and " + fault);
    result.warnings.push_back(unsaved(fault));
  }
  plane::on_first_rank([&] { write_results(job, result, folder, own_checkpoint); });
  return result;
}

}  // namespace burnett::plane_run
