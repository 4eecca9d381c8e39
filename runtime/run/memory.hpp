// How much memory this process may still take.
#pragma once

namespace burnett::run {

// In bytes: the least of what the machine has free, what the process's control groups allow, and
// what is left of its own resource limits. Infinite if nothing is known.
double available_memory();

}  // namespace burnett::run
