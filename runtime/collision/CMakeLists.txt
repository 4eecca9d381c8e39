target_sources(burnett_core PRIVATE
  coefficient_operator.cpp contraction.cpp gaunt.cpp kernels.cpp operator.cpp plain.cpp)

# The kernels keep vectors in arrays, which rules out the targets whose width is unknown at compile
# time. SSSE3 would add nothing to the portable path.
target_compile_definitions(burnett_core PUBLIC
  "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
