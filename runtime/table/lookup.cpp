#include "table/lookup.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>
#include <vector>

#include "base/files.hpp"
#include "burnett/error.hpp"
#include "table/folders.hpp"
#include "table/temperature_curves.hpp"

namespace burnett::table {
namespace fs = std::filesystem;
namespace {

struct Candidate {
  fs::path file;
  int degree;
  TemperatureRange temperatures;
};

// Whether a shipped table of that name could be the model's.
bool looks_like(const fs::path& file, const GasModel& model) {
  const std::string name = file.filename().string();
  return name.starts_with("ab_initio") == (model.kind == GasModel::Kind::ab_initio) &&
         (name.find('-') != std::string::npos) == model.is_pair();
}

// The tables of one model in the folders visited, in order of visit and then of name.
class Search {
 public:
  // No table outranks one of the very degree that is wanted. A hasty search therefore reads the
  // many shipped ones only until it has such a table, and the likely ones first.
  Search(const GasModel& model, std::optional<int> hasty_for) : model_(model) {
    for (const fs::path& folder : table_path()) visit(folder, true);
    if (const auto folder = user_table_folder()) visit(*folder, false);
    enough_ = hasty_for;
    visit(installed_table_folder(), false);
  }

  void skip(std::string_view reason) {
    base::warn(skipped, "table_skipped", "",
               fmt::format("skipped while looking for a table: {}", reason));
  }

  std::vector<Candidate> candidates;
  std::vector<std::string> folders;
  base::Diagnostics skipped;
  bool cut_short = false;

 private:
  // Only a folder that the user named is worth a warning for not being there.
  void visit(const fs::path& folder, bool named_by_user) {
    std::error_code error;
    const fs::path real = fs::canonical(folder, error);
    if (!visited_.insert(error ? folder : real).second) return;
    folders.push_back(folder.string());
    if (error && !named_by_user) return;
    if (fs::is_regular_file(folder, error)) return consider(folder);

    std::vector<fs::path> files;
    for (fs::directory_iterator entry(folder, error), end; !error && entry != end;
         entry.increment(error)) {
      std::error_code ignored;
      if (!entry->is_directory(ignored) && !base::is_staged_file(entry->path())) {
        files.push_back(entry->path());
      }
    }
    if (error) skip(fmt::format("cannot list {}: {}", folder.string(), error.message()));
    std::ranges::sort(
        files, {}, [](const fs::path& file) -> auto& { return file.native(); });
    if (enough_)
      std::stable_partition(files.begin(), files.end(),
                            [&](const fs::path& file) { return looks_like(file, model_); });
    for (const fs::path& file : files) {
      cut_short = enough_ && std::ranges::count(candidates, *enough_, &Candidate::degree) > 0;
      if (cut_short) return;
      consider(file);
    }
  }

  void consider(const fs::path& file) {
    try {
      const TableMetadata found = CollisionTable::peek(file);
      if (same_collisions(found.model, model_))
        candidates.push_back({file, found.degree, found.temperatures});
    } catch (const Error& error) {
      skip(error.what());
    }
  }

  GasModel model_;
  std::optional<int> enough_;
  std::set<fs::path> visited_;
};

CollisionTable search_for(const GasModel& model, int least, int wanted, base::Diagnostics& warnings,
                          const std::optional<TemperatureRange>& cover, bool hasty) {
  if (least > max_table_degree) {
    throw InputError(
        fmt::format("no table can have M0 = {}: the limit is {}", least, max_table_degree));
  }
  wanted = std::clamp(std::max(wanted, least), min_table_degree, max_table_degree);

  const bool ranged = model.is_potential() && cover;
  const auto covers = [&](const TemperatureRange& range) {
    return !ranged || range.contains(*cover);
  };
  const char* unit = temperature_unit(model);
  if (const TemperatureRange widest = widest_temperatures(model); !covers(widest)) {
    throw InputError(fmt::format(
        "no table of {} can cover temperatures of {:g} to {:g} {}: the limits are {:g} and {:g}",
        describe(model), cover->low, cover->high, unit, widest.low, widest.high));
  }

  Search search(model, hasty ? std::optional(wanted) : std::nullopt);
  std::erase_if(search.candidates, [&](const Candidate& one) { return !covers(one.temperatures); });
  const auto rank = [wanted](const Candidate& candidate) {
    return std::pair(candidate.degree < wanted, std::abs(candidate.degree - wanted));
  };
  std::stable_sort(search.candidates.begin(), search.candidates.end(),
                   [&](const Candidate& a, const Candidate& b) { return rank(a) < rank(b); });

  const std::string temperatures =
      ranged ? fmt::format(" and temperatures of {:g} to {:g} {}", cover->low, cover->high, unit)
             : "";
  std::string message = fmt::format("no table for this {} ({}) with M0 of at least {}{} in {}",
                                    model.is_pair() ? "pair" : "gas", describe(model), least,
                                    temperatures, fmt::join(search.folders, ", "));
  for (const Candidate& candidate : search.candidates) {
    if (search.cut_short && candidate.degree != wanted) break;
    if (candidate.degree < least) {
      message += fmt::format("; the largest has M0 = {}", candidate.degree);
      break;
    }
    try {
      CollisionTable table = CollisionTable::open(candidate.file, warnings);
      // The file may have been replaced since its front was read.
      if (!same_collisions(table.model(), model) || table.degree() < least ||
          !covers(table.temperature_range()))
        continue;
      base::append(warnings, search.skipped);
      return table;
    } catch (const Error& error) {
      search.skip(error.what());
    }
  }
  if (search.cut_short) return search_for(model, least, wanted, warnings, cover, false);
  for (const base::Diagnostic& line : search.skipped) message += "\n" + line.text;
  throw InputError(
      fmt::format("{}\nMake one with:\n  {}", message, generate_command(model, wanted, cover)));
}

}  // namespace

CollisionTable find_table(const GasModel& model, int least, int wanted, base::Diagnostics& warnings,
                          const std::optional<TemperatureRange>& cover) {
  return search_for(model, least, wanted, warnings, cover, true);
}

}  // namespace burnett::table
