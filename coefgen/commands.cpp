#include "commands.hpp"

#include <fmt/format.h>
#include <omp.h>

#include "base/files.hpp"
#include "burnett/error.hpp"
#include "export.hpp"
#include "flags.hpp"
#include "generate.hpp"
#include "info.hpp"
#include "progress_line.hpp"
#include "table/compressed.hpp"
#include "table/folders.hpp"
#include "table/temperature_curves.hpp"
#include "verify.hpp"

namespace burnett::coefgen {
namespace fs = std::filesystem;
namespace {

void set_threads(const std::string& text) {
  constexpr int max_threads = 1024;
  const int threads = parse<int>("--threads", text);
  if (threads < 1 || threads > max_threads) {
    throw InputError(fmt::format("--threads must be from 1 to {}, not {}", max_threads, threads));
  }
  omp_set_num_threads(threads);
}

// The name is for people: tables are found by their contents.
fs::path in_user_folder(const TableRequest& request) {
  const auto folder = table::user_table_folder();
  if (!folder)
    throw InputError(
        "HOME is not set, nor XDG_DATA_HOME to an absolute path; name the table with -o");
  base::make_folder(*folder);
  const table::GasModel& model = request.model;
  std::string name = table::model_name(model);
  if (model.kind == table::GasModel::Kind::ipl) {
    name += fmt::format("_eta{}", model.eta);
  } else if (!model.name.empty()) {
    name += fmt::format("_{:.16}", model.name);
  } else if (model.kind != table::GasModel::Kind::hard_sphere && !model.is_potential()) {
    name += fmt::format("_omega{}", model.omega);
  }
  if (model.kind == table::GasModel::Kind::vss) name += fmt::format("_alpha{}", model.alpha);
  if (model.is_pair()) name += fmt::format("_ratio{:.11g}", model.mass_ratio);
  if (const auto& range = request.temperatures)
    name += fmt::format("_T{}_to_{}", range->low, range->high);
  const char* route = request.route == Route::cartesian ? "_cartesian" : "";
  return *folder / fmt::format("{}_M0_{}{}.btab", name, request.degree, route);
}

// That of --temperature, which only the table of a potential has.
std::optional<double> parse_temperature(const Arguments& arguments,
                                        const table::CollisionTable& table) {
  if (!arguments.temperature) return std::nullopt;
  if (!table.model().is_potential()) {
    throw InputError(fmt::format("--temperature goes with a potential; {} serves every temperature",
                                 arguments.table));
  }
  const auto temperature = parse<double>("--temperature", *arguments.temperature);
  const table::TemperatureRange range = table.temperature_range();
  if (range.contains(temperature)) return temperature;
  throw InputError(fmt::format(
      "--temperature must be from {:g} to {:g} {}, the range of {}, not {}", range.low, range.high,
      table::temperature_unit(table.model()), arguments.table, temperature));
}

}  // namespace

void run_generate(const Arguments& arguments) {
  base::Diagnostics warnings;
  const TableRequest request = parse_request(arguments, warnings);
  for (const base::Diagnostic& warning : warnings)
    fmt::print(stderr, "warning: {}\n", warning.text);
  if (arguments.threads) set_threads(*arguments.threads);
  const fs::path dump = arguments.dump ? parse_path("--dump", *arguments.dump) : fs::path();
  const fs::path output =
      arguments.output ? parse_path("-o", *arguments.output) : in_user_folder(request);
  if (std::error_code ignored;
      arguments.potential && fs::equivalent(output, *arguments.potential, ignored)) {
    throw InputError(fmt::format("-o {} would overwrite the potential itself", output.string()));
  }
  if (!dump.empty()) base::make_folder(dump);
  if (std::error_code ignored; !fs::is_other(output, ignored)) {
    const base::StagedFile trial(output);  // finds an unwritable place before the work
  }

  std::string bytes = generate_image(request, {ProgressLine(), dump});
  if (!arguments.uncompressed) bytes = table::compress_image(bytes);
  base::write_file(output, bytes, base::Durability::synced);
  fmt::print(stderr, "wrote {} ({}, M0 = {})\n", output.string(), table::describe(request.model),
             request.degree);
}

void run_info(const Arguments& arguments) {
  const table::CollisionTable table = table::CollisionTable::open_uncached(arguments.table);
  const auto temperature = parse_temperature(arguments, table);
  fmt::print("{}", arguments.json ? info_json(table, temperature) : info_text(table, temperature));
}

void run_verify(const Arguments& arguments) {
  const table::CollisionTable table = table::CollisionTable::open_uncached(arguments.table);
  const std::vector<Check> checks = verify_table(table, ProgressLine());
  fmt::print("ok      {:<48}{}\n", "hash and structure", table.hash());
  std::string failures;
  for (const Check& check : checks) {
    fmt::print("{:<8}{:<48}{:.1e} (limit {:g})\n", check.passed() ? "ok" : "WRONG", check.name,
               check.value, check.limit);
    if (!check.passed()) failures += "\n  " + check.name;
  }
  if (failures.empty()) return;
  throw InputError(fmt::format(
      "{}: the table is undamaged, but fails these checks:{}\n"
      "Make it again with:\n  {}",
      arguments.table, failures,
      table::generate_command(table.model(), table.degree(), table.temperature_range())));
}

void run_export(const Arguments& arguments) {
  const fs::path output = parse_path("-o", arguments.output.value());
  const table::CollisionTable table = table::CollisionTable::open_uncached(arguments.table);
  const int degree = arguments.degree ? parse<int>("--M0", *arguments.degree) : table.degree();
  if (degree < table::min_table_degree || degree > table.degree()) {
    throw InputError(fmt::format("--M0 must be from {} to {}, the degree of {}, not {}",
                                 table::min_table_degree, table.degree(), arguments.table, degree));
  }
  if (std::error_code ignored; fs::equivalent(output, arguments.table, ignored)) {
    throw InputError(fmt::format("-o {} would overwrite the table itself", output.string()));
  }
  const auto temperature = parse_temperature(arguments, table);
  if (table.model().is_potential() && !temperature) {
    throw InputError("the tensor of a potential depends on the temperature; give --temperature");
  }
  const table::CollisionTable formed = table.at(temperature.value_or(0), degree);
  if (arguments.all_m) {
    export_all_m(formed, degree, output, ProgressLine());
  } else {
    export_axial(formed, degree, output);
  }
}

}  // namespace burnett::coefgen
