// The instruction set of the vector kernels, chosen at run time.
#pragma once

#include <atomic>
#include <type_traits>
#include <vector>

namespace burnett::simd {

enum class VectorTarget { portable, avx2, avx512 };

const char* target_name(VectorTarget target);

// Those that this processor can run, narrowest first.
std::vector<VectorTarget> usable_targets();

// The widest usable one, unless a test or benchmark has chosen another.
extern std::atomic<VectorTarget> chosen_target;

inline VectorTarget current_target() {
  return chosen_target.load(std::memory_order_relaxed);
}
inline void choose_target(VectorTarget target) {
  chosen_target = target;
}

template <class Function>
Function* for_current_target(Function* portable, std::type_identity_t<Function>* avx2,
                             std::type_identity_t<Function>* avx512) {
  const VectorTarget target = current_target();
  return target == VectorTarget::avx512 ? avx512 : target == VectorTarget::avx2 ? avx2 : portable;
}

}  // namespace burnett::simd

// The version of a function in HWY_NAMESPACE for the current target. Highway's own dispatch would
// do, but its shared library calibrates a timer as it loads, which takes a fifth of a steady run.
#define BURNETT_DISPATCH(function)                                                               \
  ::burnett::simd::for_current_target(&HWY_STATIC_DISPATCH(function), HWY_CHOOSE_AVX2(function), \
                                      HWY_CHOOSE_AVX3(function))
