#include "base/version.hpp"

namespace burnett::base {

const char* version() {
  return BURNETT_VERSION;
}

}  // namespace burnett::base
