#include "run/folder_files.hpp"

#include <fmt/format.h>
#include <sys/resource.h>

#include <algorithm>
#include <array>
#include <fstream>

#include "burnett/error.hpp"

namespace burnett::run {
namespace fs = std::filesystem;
namespace {

constexpr std::array result_files = {summary_file, profile_file, history_file, distribution_file,
                                     checkpoint_file};

void remove_file(const fs::path& file) {
  std::error_code error;
  if (!fs::is_regular_file(file, error)) return;
  if (!fs::remove(file, error) && error) {
    throw SystemError(fmt::format("cannot remove {}: {}", file.string(), error.message()));
  }
}

// A file that the last run did not leave, such as the profile after an interruption, is for the
// same people as its summary.
std::optional<base::FileAccess> folder_access(const fs::path& folder) {
  return base::FileAccess::of(folder / summary_file);
}

// A planar run's files are ours only beside its summary: a user's own may have those names.
std::vector<const char*> files_of_last_run(const fs::path& folder) {
  std::vector<const char*> names(result_files.begin(), result_files.end());
  std::error_code ignored;
  if (!fs::is_regular_file(folder / summary_file, ignored)) return names;
  std::ifstream summary(folder / summary_file);
  for (std::string line; std::getline(summary, line);) {
    if (line.find("\"geometry_hash\"") != std::string::npos)
      names.insert(names.end(), {surface_file, field_file});
  }
  return names;
}

}  // namespace

void try_folder(const fs::path& folder, double rows, double state) {
  base::make_folder(folder);
  std::error_code error;
  for (const char* name : result_files) {
    if (!fs::is_directory(folder / name, error)) continue;
    throw SystemError(fmt::format("cannot write {}: it is a folder", (folder / name).string()));
  }
  constexpr std::size_t least_summary = 1500;
  const base::StagedFile trial(folder / ".trial", std::string(least_summary, ' '));

  const fs::space_info space = fs::space(folder, error);
  // Some network file systems report no size at all.
  if (!error && space.capacity > 0 && rows + state > static_cast<double>(space.available)) {
    throw SystemError(
        fmt::format("cannot write to {}: no space left; the results need at least {:.0f} bytes, "
                    "and {} are free",
                    folder.string(), rows + state, space.available));
  }
  const double largest = std::max(rows / 2, state);
  if (rlimit limit{};
      getrlimit(RLIMIT_FSIZE, &limit) == 0 && largest > static_cast<double>(limit.rlim_cur)) {
    throw SystemError(fmt::format(
        "cannot write to {}: a file needs at least {:.0f} bytes, and the limit on file size "
        "(ulimit -f) is {}",
        folder.string(), largest, limit.rlim_cur));
  }
}

void protect_input(const fs::path& file, const fs::path& folder, std::string_view place) {
  if (file.empty()) return;
  std::error_code ignored;
  for (const char* name : result_files) {
    if (!fs::equivalent(file, folder / name, ignored)) continue;
    throw InputError(fmt::format(
        "{}: the results would replace {}; copy it elsewhere, or choose another folder with -o",
        place, (folder / name).string()));
  }
}

void write_checkpoint(const fs::path& folder, std::string_view bytes) {
  base::StagedFile file(folder / checkpoint_file, bytes, base::Durability::synced);
  file.default_to(folder_access(folder));
  file.publish();
}

// All that can fill the disk comes first. The summary vouches for the other files, so it is absent
// while they change.
void publish_results(const fs::path& folder, std::vector<base::StagedFile> fresh,
                     std::string_view summary, bool keep_checkpoint) {
  fresh.emplace_back(folder / summary_file, summary);
  const auto access = folder_access(folder);
  for (base::StagedFile& file : fresh) file.default_to(access);
  std::vector<const char*> stale = files_of_last_run(folder);
  std::erase_if(stale, [&](std::string_view name) {
    return (keep_checkpoint && name == checkpoint_file) ||
           std::ranges::any_of(
               fresh, [&](const base::StagedFile& file) { return file.is_for(folder / name); });
  });

  if (!fs::is_symlink(folder / summary_file)) remove_file(folder / summary_file);
  for (const char* name : stale) remove_file(folder / name);
  for (base::StagedFile& file : fresh) file.publish();
}

void clear_results(const fs::path& folder) {
  for (const char* name : files_of_last_run(folder)) remove_file(folder / name);
  std::error_code not_empty;
  if (fs::is_directory(folder, not_empty)) fs::remove(folder, not_empty);
}

}  // namespace burnett::run
