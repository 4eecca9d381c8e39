// A run's folder. It holds the files of one run only, and they change together or not at all.
// Each failure is a SystemError; an earlier result is then still whole.
#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

#include "base/files.hpp"

namespace burnett::run {

inline constexpr const char* summary_file = "summary.json";
inline constexpr const char* checkpoint_file = "state.ckpt";
inline constexpr const char* profile_file = "profile.csv";
inline constexpr const char* history_file = "history.csv";
inline constexpr const char* distribution_file = "distribution.csv";
inline constexpr const char* surface_file = "surface.csv";
inline constexpr const char* field_file = "field.vtu";

// Before a run. The sizes are lower estimates in bytes, so that no run is refused that could have
// been written: of the results, and of the checkpoint.
void try_folder(const std::filesystem::path& folder, double rows, double state);

// Throws InputError, starting with `place`, if the results would replace this file.
void protect_input(const std::filesystem::path& file, const std::filesystem::path& folder,
                   std::string_view place);

void write_checkpoint(const std::filesystem::path& folder, std::string_view bytes);

// Puts these files and the summary in place, and removes the other files of the last run.
void publish_results(const std::filesystem::path& folder, std::vector<base::StagedFile> fresh,
                     std::string_view summary, bool keep_checkpoint);

// Removes the files of a run, and the folder if nothing else is in it.
void clear_results(const std::filesystem::path& folder);

}  // namespace burnett::run
