#include "run/resume.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/files.hpp"
#include "base/version.hpp"
#include "case/named_states.hpp"
#include "io/case_sections.hpp"
#include "io/text.hpp"
#include "run/differences.hpp"
#include "run/memory.hpp"
#include "run/result_folder.hpp"

namespace burnett::run {
namespace {

// NOLINTNEXTLINE(bugprone-exception-escape): the library cannot throw in making an empty Json
struct Origin {
  io::Json resolved;        // the case
  cases::Problem settings;  // its numerical settings only
  struct Table {
    std::string hash, file;
  };
  std::vector<Table> tables;  // by pair
  std::optional<std::string> profile_hash;
  // Known of a summary only.
  bool before_first_step = false, converged = false, estimated = false, fell_short = false;
  base::Diagnostics warnings;
};

Origin parse_origin(std::string_view text) {
  io::Json document = io::parse_json(io::as_utf8(text));
  if (!document.is_object() || !document["case"].is_object() || !document["table"].is_object()) {
    throw InputError("it does not say which case and table it belongs to");
  }
  const io::CaseNode root(document);
  Origin origin;
  origin.resolved = document["case"];
  const auto list = root.find("tables");
  for (const io::CaseNode& table : list ? list->items(1, physics::pair_count(io::limits::species))
                                        : std::vector{root.at("table", "")}) {
    origin.tables.push_back(
        {table.at("hash", "the hash").text(), table.at("file", "the file").text()});
  }
  // Its columns depend on the gas, and all that counts is whether it was asked for.
  io::Json settings = origin.resolved;
  if (settings.contains("solve") && settings["solve"].contains("accuracy"))
    settings["solve"]["accuracy"] = io::limits::accuracy.high;
  io::read_settings(io::CaseNode(settings), origin.settings);
  if (const auto hash = root.find("profile_hash")) origin.profile_hash = hash->text();
  origin.before_first_step = document["status"] == "interrupted" && document["steps"] == 0;
  origin.converged = document["status"] == "converged";
  origin.estimated = document.contains("error_estimate");
  for (const io::Json& warning : document["warnings"]) {
    if (warning.is_string()) origin.warnings.push_back({"", "", warning.get<std::string>()});
  }
  for (io::Json& warning : document["diagnostics"]) {
    if (!warning.is_object()) continue;
    if (warning["code"] == "accuracy_not_met" || warning["code"] == "no_check")
      origin.fell_short = true;
  }
  return origin;
}

void compare_stops(const cases::SolveSettings& now, const cases::SolveSettings& then,
                   Differences& found) {
  const auto json = [](std::optional<double> value) {
    return value ? io::Json(*value) : io::Json();
  };
  if (now.end_time.has_value() != then.end_time.has_value() || now.end_time < then.end_time) {
    found.push_back(difference("solve.end_time", json(now.end_time), json(then.end_time)) +
                    "; it may only be made later");
  }
  if (then.tolerance && now.tolerance > then.tolerance) {
    found.push_back(difference("solve.tolerance", json(now.tolerance), json(then.tolerance)) +
                    "; it may only be made tighter");
  }
}

// Keeps the frames that are still asked for. What was not recorded on the way cannot be had now.
void fit_history(const cases::OutputSettings& now, const cases::OutputSettings& then,
                 slab::Snapshot& snapshot, Differences& found) {
  std::erase_if(snapshot.history, [&](const slab::Frame& frame) {
    return !std::binary_search(now.times.begin(), now.times.end(), frame.time);
  });
  if (!snapshot.history.empty() && (now.x != then.x || now.points != then.points)) {
    found.emplace_back("output.x or output.points differs, but part of the history is recorded");
  }
  for (std::size_t i = 0; i < now.times.size() && now.times[i] < snapshot.clock.time; ++i) {
    if (i < snapshot.history.size() && snapshot.history[i].time == now.times[i]) continue;
    found.push_back(fmt::format("output.times has {} s, which the run has passed without recording",
                                now.times[i]));
    break;
  }
}

template <class Value>
void adopt(std::optional<Value>& setting, const std::optional<Value>& earlier) {
  if (!setting) setting = earlier;
}

// The stopping rules and the output are the user's to change, and are not taken over.
void adopt_defaults(cases::Problem& problem, const cases::Problem& earlier) {
  adopt(problem.collision.M0, earlier.collision.M0);
  adopt(problem.collision.tail, earlier.collision.tail);
  adopt(problem.velocity.basis, earlier.velocity.basis);
  adopt(problem.velocity.M, earlier.velocity.M);
  adopt(problem.velocity.nodes, earlier.velocity.nodes);
  adopt(problem.velocity.centre, earlier.velocity.centre);
  adopt(problem.velocity.temperature, earlier.velocity.temperature);
  adopt(problem.solve.method, earlier.solve.method);
  adopt(problem.solve.cfl, earlier.solve.cfl);
  adopt(problem.solve.self_check, earlier.solve.self_check);
  if (!earlier.domain || (!problem.domain && cases::starts_uniform(problem))) return;
  cases::Domain& domain = problem.domain ? *problem.domain : problem.domain.emplace();
  if (!domain.knudsen) adopt(domain.x, earlier.domain->x);
  adopt(domain.cells, earlier.domain->cells);
  adopt(domain.scheme, earlier.domain->scheme);
  adopt(domain.degree, earlier.domain->degree);
  adopt(domain.spacing, earlier.domain->spacing);
}

// With solve.accuracy, the case's own was only where the refinement started.
void forget_resolution(cases::Problem& problem) {
  problem.collision.M0 = problem.velocity.M = problem.velocity.nodes = std::nullopt;
  problem.solve.cfl.reset();
  if (problem.domain) problem.domain->cells.reset();
}

void compare_tables(const physics::GasTables& now, const std::vector<Origin::Table>& then,
                    Differences& found) {
  if (now.all().size() != then.size()) return found.push_back("the number of species differs");
  for (std::size_t k = 0; k < then.size(); ++k) {
    const table::CollisionTable& table = now.all()[k];
    if (table.hash() == then[k].hash) continue;
    found.push_back(fmt::format(
        "the table is {} (hash {}), but was {} (hash {}); name it with --table",
        table.path().string(), table.hash(), io::excerpt(then[k].file), io::excerpt(then[k].hash)));
  }
}

Job prepare_as_before(io::Case input, const TableSource& source, const Origin& origin,
                      std::string_view file) {
  const TableSource tables = source.covering(cases::temperature_span(input.problem));
  // The case as it was given leads to the table that the first run found, unless that run went on
  // to a higher degree.
  policy::TableRequest request = policy::table_request(input.problem);
  request.wanted = std::max(request.wanted, origin.settings.collision.M0.value_or(0));

  if (input.problem.solve.accuracy && origin.settings.solve.accuracy)
    forget_resolution(input.problem);
  Differences found;
  compare("", io::case_json(input), origin.resolved, false, found);
  compare_stops(input.problem.solve, origin.settings.solve, found);
  if (origin.profile_hash && origin.profile_hash != io::profile_hash(input.problem)) {
    found.emplace_back("initial.file holds another profile");
  }
  refuse_any(found, file, input.name);

  const physics::GasTables table = io::located(
      input.name, [&] { return tables.tables_for(input.problem.gas, request, input.warnings); });
  compare_tables(table, origin.tables, found);
  refuse_any(found, file, input.name);

  adopt_defaults(input.problem, origin.settings);
  TableSource same_table(table);
  Job job = prepare(input, same_table);
  const std::optional<double> earlier = origin.settings.solve.tolerance;
  if (earlier && job.input.problem.solve.tolerance > earlier) {
    input.problem.solve.tolerance = earlier;
    job = prepare(std::move(input), same_table);
  }
  job.tables = tables.supply(job.input.problem.gas);
  compare("", io::case_json(job.input), origin.resolved, true, found);
  refuse_any(found, file, job.input.name);
  return job;
}

// Whether solving would only give the files that are there. What stopped a check or a refinement,
// such as a signal or a small table, may be gone by now.
bool is_done(const Job& job, const Origin& origin, const std::filesystem::path& folder) {
  io::Json now = io::case_json(job.input), then = origin.resolved;
  for (io::Json* one : {&now, &then}) {
    (*one)["solve"]["max_steps"] = (*one)["output"]["checkpoint_seconds"] = nullptr;
    (*one)["initial"].erase("file");
  }
  const bool same_profile = job.input.profile_file.empty() || origin.profile_hash;
  return origin.converged && !origin.fell_short && now == then && same_profile &&
         has_results(job, folder);
}

}  // namespace

std::string origin_of(const Job& job) {
  io::Json tables;
  for (const table::CollisionTable& table : job.plan.tables.all())
    tables.push_back({{"hash", table.hash()}, {"file", table.path().filename().string()}});
  io::Json origin = {
      {"version", base::version()}, {"table", tables.front()}, {"case", io::case_json(job.input)}};
  if (tables.size() > 1) origin["tables"] = tables;
  if (!job.input.profile_file.empty()) origin["profile_hash"] = io::profile_hash(job.input.problem);
  return io::json_text(std::move(origin));
}

Resumption resume(io::Case input, const TableSource& tables, io::Checkpoint checkpoint,
                  std::string_view file) {
  const Origin origin = io::located(fmt::format("{}: the checkpoint is damaged", file),
                                    [&] { return parse_origin(checkpoint.origin); });
  Job job = prepare_as_before(std::move(input), tables, origin, file);
  Differences found;
  const std::size_t columns = slab::column::all_names(job.input.problem.gas.ids()).size();
  for (const slab::Frame& frame : checkpoint.snapshot.history) {
    if (frame.profile.empty() || frame.profile.front().size() == columns) continue;
    throw InputError(
        fmt::format("{}: the checkpoint is damaged: its history has other columns", file));
  }
  fit_history(job.input.problem.output, origin.settings.output, checkpoint.snapshot, found);
  refuse_any(found, file, job.input.name);
  return {std::move(job), std::move(checkpoint.snapshot), {}};
}

Resumption resume_from_folder(io::Case input, const TableSource& tables,
                              const std::filesystem::path& folder) {
  const std::string file = folder / checkpoint_file, summary = folder / summary_file;
  std::error_code ignored;
  if (std::filesystem::exists(file, ignored)) {
    // The bytes and the snapshot are in memory together.
    const double most_bytes = std::min(available_memory() / 2, 1e15);
    io::Checkpoint checkpoint = [&] {
      const std::string bytes = base::read_file(file, static_cast<std::size_t>(most_bytes));
      return io::located(file, [&] { return io::decode_checkpoint(bytes); });
    }();
    return resume(std::move(input), tables, std::move(checkpoint), file);
  }
  if (std::filesystem::exists(summary, ignored)) {
    const std::string text = base::read_file(summary, io::limits::text_bytes);
    const Origin origin = io::located(summary, [&] { return parse_origin(text); });
    if (origin.settings.solve.method == solvers::Method::steady || origin.before_first_step) {
      Resumption start{prepare_as_before(std::move(input), tables, origin, summary), {}, {}};
      if (is_done(start.job, origin, folder)) start.finished = {origin.warnings, origin.estimated};
      return start;
    }
  }
  throw InputError(fmt::format(
      "{}: there is no checkpoint to resume from; name the first run's folder with -o, or run "
      "without --resume",
      file));
}

}  // namespace burnett::run
