#include "base/lost_pages.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstring>
#include <tuple>

#include "base/mapped_file.hpp"

namespace burnett::base {
namespace {

const char* message_prefix = "";
std::atomic_flag reporting;

void on_bus_error(int signal, siginfo_t* fault, void* /*context*/) {
  if (fault->si_code != BUS_ADRERR) {
    std::signal(signal, SIG_DFL);
    std::raise(signal);
    return;
  }
  while (reporting.test_and_set()) ::pause();  // another thread is ending the process
  for (const char* text : {message_prefix, MappedFile::fault_message_at(fault->si_addr), "\n"}) {
    std::ignore = ::write(STDERR_FILENO, text, std::strlen(text));
  }
  ::_exit(1);
}

}  // namespace

void report_lost_pages(const char* prefix) {
  message_prefix = prefix;
  struct sigaction action {};
  action.sa_sigaction = on_bus_error;
  action.sa_flags = SA_SIGINFO;
  ::sigaction(SIGBUS, &action, nullptr);
}

}  // namespace burnett::base
