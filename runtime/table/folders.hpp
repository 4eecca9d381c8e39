// Where tables are kept. The user's folders follow the XDG base directory convention.
#pragma once

#include <filesystem>
#include <optional>
#include <vector>

namespace burnett::table {

// The entries of BURNETT_TABLE_PATH, which colons separate.
std::vector<std::filesystem::path> table_path();

// Where coefgen puts a table by default. None for a user without a home.
std::optional<std::filesystem::path> user_table_folder();

// share/burnett/tables in the tree that holds this code, be it a program or a shared library;
// failing that, under the prefix that the build was configured with.
std::filesystem::path installed_table_folder();

// BURNETT_CACHE, or else the user's own. None for a user without a home.
std::optional<std::filesystem::path> cache_folder();

// In memory, and gone when the machine restarts.
std::filesystem::path receipt_folder();

}  // namespace burnett::table
