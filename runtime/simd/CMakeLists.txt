burnett_add_folder(simd
  SOURCES target.cpp)
target_link_libraries(burnett_simd PUBLIC PkgConfig::HWY)

# The kernels keep vectors in arrays, which rules out the targets whose width is unknown at compile
# time. The SSE targets would add little to the portable path.
set(disabled "HWY_SSSE3|HWY_SSE4|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV")
if(BURNETT_LOCAL_KERNELS)
  file(STRINGS /proc/cpuinfo has_avx512 REGEX "avx512f" LIMIT_COUNT 1)
  if(NOT has_avx512)
    string(APPEND disabled "|HWY_AVX3")
  endif()
endif()
target_compile_definitions(burnett_simd PUBLIC "HWY_DISABLED_TARGETS=(${disabled})")
