// The instruction set of the vector kernels, chosen at run time.
#pragma once

#include <vector>

namespace burnett::simd {

enum class VectorTarget { portable, avx2, avx512 };

const char* target_name(VectorTarget target);

// Those that this processor can run, narrowest first.
std::vector<VectorTarget> usable_targets();

// The widest usable one, unless a test or benchmark has chosen another.
VectorTarget current_target();
void choose_target(VectorTarget target);

}  // namespace burnett::simd

// The version of a function in HWY_NAMESPACE for the current target. Highway's own dispatch would
// do, but its shared library calibrates a timer as it loads, which takes a fifth of a steady run.
#define BURNETT_DISPATCH(function)                                            \
  (::burnett::simd::current_target() == ::burnett::simd::VectorTarget::avx512 \
       ? HWY_CHOOSE_AVX3(function)                                            \
   : ::burnett::simd::current_target() == ::burnett::simd::VectorTarget::avx2 \
       ? HWY_CHOOSE_AVX2(function)                                            \
       : &HWY_STATIC_DISPATCH(function))
