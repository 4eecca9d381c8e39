#include "cli/interrupts.hpp"

#include <csignal>
#include <cstdio>

namespace burnett::cli {
namespace {

std::atomic<bool> interrupted = false, caught_ctrl_c = false;

void on_interrupt(int signal) {
  if (signal == SIGINT) caught_ctrl_c = true;
  interrupted = true;
}

}  // namespace

// The handler stays in place: batch systems and `timeout` may send their signal twice.
const std::atomic<bool>* catch_interrupts() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGUSR1, SIGUSR2, SIGXCPU}) {
    struct sigaction action {};
    if (::sigaction(signal, nullptr, &action) == 0 && action.sa_handler == SIG_IGN) continue;
    action.sa_handler = on_interrupt;
    action.sa_flags = SA_RESTART;
    ::sigaction(signal, &action, nullptr);
  }
  return &interrupted;
}

void pass_on_ctrl_c() {
  if (!caught_ctrl_c) return;
  std::fflush(nullptr);
  std::signal(SIGINT, SIG_DFL);
  std::raise(SIGINT);
}

}  // namespace burnett::cli
