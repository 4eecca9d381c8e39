#pragma once

namespace burnett::base {

// The release, such as "0.1.0".
const char* version();

}  // namespace burnett::base
