// The signals by which a user, a terminal or a scheduler asks a run to stop.
#pragma once

#include <atomic>

namespace burnett::cli {

// From now on they only set the flag. One that was ignored at the start, as by nohup, stays so.
const std::atomic<bool>* catch_interrupts();

// If SIGINT was caught, dies of it. Only then does a shell leave the loop that it is running.
void pass_on_ctrl_c();

}  // namespace burnett::cli
