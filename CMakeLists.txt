cmake_minimum_required(VERSION 3.25)
project(Burnett VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Deterministic solver of the Boltzmann equation for rarefied gas flows")

option(BURNETT_COEFGEN "Build coefgen and the tables (needs Boost and MPFR)" ON)
option(BURNETT_WERROR "Treat compiler warnings as errors" OFF)
if(PROJECT_IS_TOP_LEVEL)
  find_package(doctest QUIET)
endif()
include(CMakeDependentOption)
cmake_dependent_option(BURNETT_TESTS "Build the tests and benchmarks (needs doctest)"
                       "${doctest_FOUND}" "BURNETT_COEFGEN;PROJECT_IS_TOP_LEVEL" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
elseif(NOT CMAKE_BUILD_TYPE)
  # For our folders only. Unoptimised, the kernels are far too slow.
  add_compile_options(-O3 -DNDEBUG)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
# On a cluster, the libraries that we need may be outside the system's folders.
set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)

# No -march: Highway picks the instruction set at run time. No implicit fused multiply-add: a result
# must not depend on how the compiler treated the loop that a point happened to fall in.
add_compile_options(-Wall -Wextra -Wshadow -ffp-contract=off)
if(BURNETT_WERROR)
  add_compile_options(-Werror)
endif()

find_package(PkgConfig REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(fmt REQUIRED)
find_package(CLI11 REQUIRED)
pkg_check_modules(HWY REQUIRED IMPORTED_TARGET libhwy)
pkg_check_modules(ZSTD REQUIRED IMPORTED_TARGET libzstd)
pkg_check_modules(XXHASH REQUIRED IMPORTED_TARGET libxxhash)

add_subdirectory(runtime)
if(BURNETT_COEFGEN)
  add_subdirectory(coefgen)
endif()
add_subdirectory(data)
add_subdirectory(scripts)
include(scripts/install.cmake)
if(BURNETT_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
