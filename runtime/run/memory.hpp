// How much memory this process may still take.
#pragma once

#include <filesystem>

namespace burnett::run {

// In bytes: the least of what the machine has free, what is left to the process's control groups,
// and what is left of its own resource limits. Infinite if nothing is known. `root` is the folder
// that holds proc and sys.
double available_memory(const std::filesystem::path& root = "/");

}  // namespace burnett::run
