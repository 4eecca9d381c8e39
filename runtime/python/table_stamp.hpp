// Tables stay open from one call to the next, since opening one takes longer than a small solve.
#pragma once

#include <cstddef>

namespace burnett::python {

// Changes whenever a search might find something else: with the folders that the environment
// names, and with the files in them.
std::size_t table_stamp();

}  // namespace burnett::python
