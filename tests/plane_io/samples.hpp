// The sample files of the planar readers.
#pragma once

#include "fuzz/mutations.hpp"
#include "fuzz/plane_targets.hpp"
#include "geometry/measures.hpp"
#include "io/helpers.hpp"

namespace burnett::test {

inline const std::filesystem::path planar_samples = BURNETT_SOURCE_DIR "/tests/plane_io/samples";

inline std::string planar_sample(const char* name) {
  return contents(planar_samples / name);
}

}  // namespace burnett::test
