cmake_minimum_required(VERSION 3.25)
project(Burnett VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Deterministic solver of the Boltzmann equation for rarefied gas flows")

option(BURNETT_COEFGEN "Build coefgen and the tables (needs Boost and MPFR)" ON)
option(BURNETT_WERROR "Treat compiler warnings as errors" OFF)
option(BURNETT_LOCAL_KERNELS "Leave out the AVX-512 kernels if this machine cannot run them" OFF)
set(BURNETT_TABLES_FROM "" CACHE PATH "Another build folder, whose tables to copy and not make")
set(can_test OFF)
if(PROJECT_IS_TOP_LEVEL AND BURNETT_COEFGEN)
  find_package(doctest QUIET)
  set(can_test ${doctest_FOUND})
endif()
option(BURNETT_TESTS "Build the tests and benchmarks (needs doctest)" ${can_test})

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
if(CMAKE_UNITY_BUILD)
  add_compile_options(-Wno-shadow)  # it would see the names of other files
endif()
if(BURNETT_WERROR)
  add_compile_options(-Werror)
endif()

find_package(PkgConfig REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)
# Asked for 3.4, Eigen 5 would refuse; and Eigen 3.4 does not understand a range.
find_package(Eigen3 REQUIRED NO_MODULE)
if(Eigen3_VERSION VERSION_LESS 3.4)
  message(FATAL_ERROR "Burnett needs Eigen 3.4 or later, and found ${Eigen3_VERSION}")
endif()
find_package(nlohmann_json 3.11 REQUIRED)
find_package(fmt REQUIRED)
find_package(CLI11 REQUIRED)
pkg_check_modules(HWY REQUIRED IMPORTED_TARGET libhwy)
pkg_check_modules(ZSTD REQUIRED IMPORTED_TARGET libzstd)
pkg_check_modules(XXHASH REQUIRED IMPORTED_TARGET libxxhash)

# Planar flows are optional, and built wherever PETSc is found.
pkg_check_modules(PETSC QUIET IMPORTED_TARGET PETSc>=3.18)
include(CMakeDependentOption)
cmake_dependent_option(BURNETT_PLANE "Build burnett-plane, for planar flows (needs PETSc and MPI)"
                       ${PROJECT_IS_TOP_LEVEL} PETSC_FOUND OFF)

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
