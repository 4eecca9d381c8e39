// For the programs only: the library leaves signals to its host.
#pragma once

namespace burnett::base {

// From now on, reading a page that a mapped file has lost ends the process with status 1 and a
// message after `prefix`, in place of a bare SIGBUS. The prefix must live as long as the process.
void report_lost_pages(const char* prefix);

}  // namespace burnett::base
