// libFuzzer's entry point, compiled once for each reader.
#include <cstddef>
#include <cstdint>

#include "fuzz/plane_checkpoint.hpp"
#include "fuzz/plane_targets.hpp"
#include "fuzz/targets.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  burnett::fuzz::BURNETT_FUZZ_TARGET({reinterpret_cast<const char*>(data), size});
  return 0;
}
