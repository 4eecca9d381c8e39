#include "simd/target.hpp"

#include <hwy/detect_targets.h>

#include <atomic>

namespace burnett::simd {
namespace {

std::atomic<VectorTarget>& choice() {
  static std::atomic<VectorTarget> target = usable_targets().back();
  return target;
}

}  // namespace

const char* target_name(VectorTarget target) {
  if (target == VectorTarget::portable) return "portable";
  return target == VectorTarget::avx2 ? "AVX2" : "AVX-512";
}

std::vector<VectorTarget> usable_targets() {
  std::vector<VectorTarget> targets{VectorTarget::portable};
#if HWY_TARGETS & HWY_AVX2
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
      __builtin_cpu_supports("bmi2")) {
    targets.push_back(VectorTarget::avx2);
  }
#endif
#if HWY_TARGETS & HWY_AVX3
  if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
      __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw")) {
    targets.push_back(VectorTarget::avx512);
  }
#endif
  return targets;
}

VectorTarget current_target() {
  return choice().load(std::memory_order_relaxed);
}

void choose_target(VectorTarget target) {
  choice() = target;
}

}  // namespace burnett::simd
