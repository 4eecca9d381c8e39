#include "plane_run/resume.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "base/version.hpp"
#include "io/text.hpp"
#include "plane/world.hpp"
#include "run/differences.hpp"
#include "run/folder_files.hpp"
#include "run/memory.hpp"

namespace burnett::plane_run {
namespace {

namespace fs = std::filesystem;
using io::Json;

// The first rank's view of it; empty if there is none.
std::string shared_file(const fs::path& file, double most_bytes) {
  return plane::from_first_rank([&] {
    std::error_code ignored;
    if (!fs::exists(file, ignored)) return std::string();
    const std::string bytes = base::read_file(file, static_cast<std::size_t>(most_bytes));
    return bytes.empty() ? " " : bytes;
  });
}

// A checkpoint's origin, or a summary.
Json parse_origin(std::string_view text) {
  Json origin = io::parse_json(io::as_utf8(text));
  if (!origin.is_object() || !origin["case"].is_object() || !origin["table"].is_object())
    throw InputError("it does not say which case and table it belongs to");
  if (!origin["geometry_hash"].is_string()) throw InputError("it does not belong to a planar flow");
  return origin;
}

// The stopping rules and the output are the user's to change, and are not taken over. With
// solve.accuracy, the case's own resolution was only where the refinement started.
void adopt_settings(plane_io::Settings& now, const plane_io::Settings& then) {
  const bool refined = !now.accuracy.empty() && !then.accuracy.empty();
  const auto adopt = [](auto& setting, const auto& earlier, bool always = false) {
    if (!setting || always) setting = earlier;
  };
  adopt(now.collision.M0, then.collision.M0, refined);
  adopt(now.speeds, then.speeds, refined);
  adopt(now.angles, then.angles, refined);
  adopt(now.degree, then.degree, refined);
  adopt(now.refinement, then.refinement, refined);
  adopt(now.collision.tail, then.collision.tail);
  adopt(now.centre, then.centre);
  adopt(now.temperature, then.temperature);
  adopt(now.self_check, then.self_check);
  adopt(now.tolerance, then.tolerance);
}

Job prepare_again(plane_io::Case input, const run::TableSource& tables, const Json& origin,
                  SharedMesh mesh, const std::string& file) {
  const Json& then = origin["case"];
  const plane_io::Settings earlier = io::located(
      file, [&] { return plane_io::read_settings(io::CaseNode(then), input.problem.gas); });
  adopt_settings(input.problem.settings, earlier);
  if (const std::optional<int> angles = input.problem.settings.angles;
      angles && earlier.angles == (*angles + 3) / 4 * 4) {
    input.problem.settings.angles = earlier.angles;
  }
  run::Differences found;
  run::compare("", plane_io::case_json(input), then, true, found);
  if (found.empty() && origin["geometry_hash"] != plane_io::geometry_hash(input.problem))
    found.emplace_back("the file of the mesh or of a body holds another shape");
  run::refuse_any(found, file, input.name);

  const int boundaries = static_cast<int>(input.problem.boundaries.size());
  if (mesh && std::ranges::any_of(mesh->edges, [&](const geometry::BoundaryEdge& edge) {
        return edge.boundary < 0 || edge.boundary >= boundaries;
      })) {
    throw InputError(file + ": the checkpoint is damaged: its mesh has other boundaries");
  }
  // The entries of a table do not depend on its degree, so any of this gas will do.
  return prepare(std::move(input), tables, std::move(mesh));
}

// Whether solving would only give the files that are there.
std::optional<run::FinishedRun> finished_run(const Job& job, Json summary, const fs::path& folder) {
  Json now = plane_io::case_json(job.input), &then = summary["case"];
  for (Json* one : {&now, &then})
    (*one)["solve"]["max_steps"] = (*one)["output"]["checkpoint_seconds"] = nullptr;
  bool done = summary["status"] == "converged" && now == then;
  for (const char* name : {run::profile_file, run::surface_file, run::field_file}) {
    std::error_code ignored;
    done = done && (plane::rank() > 0 || fs::exists(folder / name, ignored));
  }
  run::FinishedRun finished{{}, summary.contains("error_estimate")};
  for (Json& warning : summary["diagnostics"]) {
    if (!warning.is_object() || !warning["text"].is_string()) continue;
    done = done && warning["code"] != "accuracy_not_met" && warning["code"] != "no_check";
    finished.warnings.push_back({"", "", warning["text"].get<std::string>()});
  }
  return plane::on_any_rank(!done) ? std::nullopt : std::optional(finished);
}

}  // namespace

std::string origin_of(const Job& job) {
  return io::json_text({{"version", base::version()},
                        {"table", {{"hash", job.table.hash()}}},
                        {"geometry_hash", plane_io::geometry_hash(job.input.problem)},
                        {"case", plane_io::case_json(job.input)}});
}

Resumption resume_from_folder(plane_io::Case input, const run::TableSource& tables,
                              const fs::path& folder) {
  const std::string file = folder / run::checkpoint_file, summary_file = folder / run::summary_file;
  std::optional<plane_output::Checkpoint> checkpoint;
  if (const std::string bytes = shared_file(file, std::min(run::available_memory() / 2, 1e15));
      !bytes.empty())
    checkpoint = io::located(file, [&] { return plane_output::decode_checkpoint(bytes); });
  const std::string summary = shared_file(summary_file, io::limits::text_bytes);
  if (!checkpoint && summary.empty()) {
    throw InputError(fmt::format(
        "{}: there is no checkpoint to resume from; name the first run's folder with -o, or run "
        "without --resume",
        file));
  }

  const std::string& source = checkpoint ? file : summary_file;
  const Json origin =
      io::located(source, [&] { return parse_origin(checkpoint ? checkpoint->origin : summary); });
  SharedMesh mesh = checkpoint ? checkpoint->mesh : nullptr;
  Resumption start{prepare_again(std::move(input), tables, origin, std::move(mesh), source),
                   std::move(checkpoint),
                   {}};
  try {
    if (!summary.empty()) start.finished = finished_run(start.job, parse_origin(summary), folder);
  } catch (const InputError&) {
    // The checkpoint serves without it.
  }
  return start;
}

}  // namespace burnett::plane_run
