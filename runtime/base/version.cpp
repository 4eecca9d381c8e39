#include "base/version.hpp"

namespace burnett {

const char* version() {
  return BURNETT_VERSION;
}

}  // namespace burnett
