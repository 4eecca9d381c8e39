#include "commands.hpp"

#include <fmt/format.h>
#include <omp.h>

#include <charconv>
#include <type_traits>

#include "base/files.hpp"
#include "burnett/error.hpp"
#include "export.hpp"
#include "generate.hpp"
#include "info.hpp"
#include "progress_line.hpp"
#include "table/compressed.hpp"
#include "table/folders.hpp"
#include "verify.hpp"

namespace burnett::coefgen {
namespace fs = std::filesystem;
namespace {

// CLI11 would read 010 as 8, and round a decimal twice on its way through long double.
template <typename Number>
Number parse(std::string_view flag, std::string_view text) {
  Number value{};
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data() + text.starts_with('+'), end, value);
  if (error == std::errc() && stop == end) return value;
  const char* kind = std::is_integral_v<Number> ? "whole number such as 10" : "number such as 7.5";
  throw InputError(fmt::format("{} must be a {}, not \"{}\"", flag, kind, text));
}

fs::path parse_path(std::string_view flag, const std::string& text) {
  if (text.empty()) throw InputError(fmt::format("{} needs a name, and got an empty one", flag));
  return text;
}

table::GasModel parse_model(const Arguments& arguments) {
  if (arguments.alpha && !arguments.omega) throw InputError("--alpha goes with --omega");
  if (arguments.eta.has_value() + arguments.hard_sphere + arguments.omega.has_value() != 1) {
    throw InputError("give one gas model: --eta E, --hard-sphere or --omega W [--alpha A]");
  }
  if (arguments.eta)
    return table::GasModel::inverse_power_law(parse<double>("--eta", *arguments.eta));
  if (!arguments.omega) return table::GasModel::hard_sphere();
  const auto omega = parse<double>("--omega", *arguments.omega);
  if (!arguments.alpha) return table::GasModel::vhs(omega);
  return table::GasModel::vss(omega, parse<double>("--alpha", *arguments.alpha));
}

Route parse_route(const std::string& name) {
  if (name == "circular") return Route::circular;
  if (name == "cartesian") return Route::cartesian;
  throw InputError(fmt::format("--route must be circular or cartesian, not \"{}\"", name));
}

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
  } else if (model.kind != table::GasModel::Kind::hard_sphere) {
    name += fmt::format("_omega{}", model.omega);
  }
  if (model.kind == table::GasModel::Kind::vss) name += fmt::format("_alpha{}", model.alpha);
  const char* route = request.route == Route::cartesian ? "_cartesian" : "";
  return *folder / fmt::format("{}_M0_{}{}.btab", name, request.degree, route);
}

}  // namespace

void run_generate(const Arguments& arguments) {
  const TableRequest request{parse_model(arguments), parse<int>("--M0", arguments.degree.value()),
                             parse_route(arguments.route)};
  check_request(request);
  if (arguments.threads) set_threads(*arguments.threads);
  const fs::path dump = arguments.dump ? parse_path("--dump", *arguments.dump) : fs::path();
  const fs::path output =
      arguments.output ? parse_path("-o", *arguments.output) : in_user_folder(request);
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
  fmt::print("{}", arguments.json ? info_json(table) : info_text(table));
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
      arguments.table, failures, table::generate_command(table.model(), table.degree())));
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
  if (arguments.all_m) {
    export_all_m(table, degree, output, ProgressLine());
  } else {
    export_axial(table, degree, output);
  }
}

}  // namespace burnett::coefgen
