# Finds the libraries. If some are missing, one message names them all and says how to get them.
include(CMakeDependentOption)

set(missing_names "")
set(missing_packages "")
# burnett_require(FOUND NAME PACKAGE): FOUND names the variable that tells; PACKAGE is Debian's.
macro(burnett_require found name package)
  if(NOT ${found})
    list(APPEND missing_names "${name}")
    list(APPEND missing_packages ${package})
  endif()
endmacro()

macro(burnett_stop_if_missing)
  if(missing_names)
    list(JOIN missing_names ", " missing_names)
    list(JOIN missing_packages " " missing_packages)
    message(FATAL_ERROR
      " Burnett needs these, and cannot find them: ${missing_names}.\n"
      " On Debian or Ubuntu, install them with\n"
      "   sudo apt-get install ${missing_packages}\n"
      " Elsewhere, install their development packages. If they are outside the system's folders,\n"
      " name their prefix in the environment's CMAKE_PREFIX_PATH. See docs/installing.md.")
  endif()
endmacro()

find_package(PkgConfig QUIET)
burnett_require(PKG_CONFIG_FOUND pkg-config pkg-config)
burnett_stop_if_missing()

find_package(OpenMP QUIET COMPONENTS CXX)
burnett_require(OpenMP_CXX_FOUND "the compiler's OpenMP" libomp-dev)
# Asked for 3.4, Eigen 5 would refuse; and Eigen 3.4 does not understand a range.
find_package(Eigen3 QUIET NO_MODULE)
if(Eigen3_VERSION VERSION_LESS 3.4)
  set(Eigen3_FOUND FALSE)
endif()
burnett_require(Eigen3_FOUND "Eigen 3.4 or later" libeigen3-dev)
find_package(nlohmann_json 3.11 QUIET)
burnett_require(nlohmann_json_FOUND "nlohmann/json 3.11 or later" nlohmann-json3-dev)
find_package(fmt QUIET)
burnett_require(fmt_FOUND fmt libfmt-dev)
find_package(CLI11 QUIET)
burnett_require(CLI11_FOUND CLI11 libcli11-dev)
pkg_check_modules(HWY QUIET IMPORTED_TARGET libhwy)
burnett_require(HWY_FOUND Highway libhwy-dev)
pkg_check_modules(ZSTD QUIET IMPORTED_TARGET libzstd)
burnett_require(ZSTD_FOUND zstd libzstd-dev)
pkg_check_modules(XXHASH QUIET IMPORTED_TARGET libxxhash)
burnett_require(XXHASH_FOUND xxHash libxxhash-dev)
if(BURNETT_COEFGEN)
  find_package(Boost 1.74 QUIET)
  burnett_require(Boost_FOUND "Boost 1.74 or later" libboost-dev)
  pkg_check_modules(MPFR QUIET IMPORTED_TARGET mpfr)
  burnett_require(MPFR_FOUND MPFR libmpfr-dev)
endif()

# Planar flows are optional, and built wherever PETSc is found.
pkg_check_modules(PETSC QUIET IMPORTED_TARGET PETSc>=3.18)
cmake_dependent_option(BURNETT_PLANE "Build burnett-plane, for planar flows (needs PETSc and MPI)"
                       ${PROJECT_IS_TOP_LEVEL} PETSC_FOUND OFF)
if(BURNETT_PLANE)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI QUIET COMPONENTS CXX)
  burnett_require(MPI_CXX_FOUND "the MPI of PETSc (or set BURNETT_PLANE=OFF)" mpi-default-dev)
elseif(NOT PETSC_FOUND)
  message(STATUS "Planar flows are left out: they need PETSc (on Debian: petsc-dev and gmsh)")
endif()

# The Python module is built for pip, and for the tests where they find what it needs. Theirs is a
# Python that has the system's packages, which the first on the PATH need not be.
function(burnett_python_has_scipy result python)
  execute_process(COMMAND ${python} -c "import matplotlib, scipy" RESULT_VARIABLE status ERROR_QUIET)
  if(NOT status EQUAL 0)
    set(${result} FALSE PARENT_SCOPE)
  endif()
endfunction()

set(BURNETT_PYTHON_MODULE OFF)
if(BURNETT_TESTS)
  find_program(Python_EXECUTABLE python3 VALIDATOR burnett_python_has_scipy
               DOC "The Python for which the tests build the module")
endif()
if(SKBUILD OR (BURNETT_TESTS AND Python_EXECUTABLE))
  find_package(Python 3.9 QUIET COMPONENTS Interpreter Development.Module)
  if(Python_FOUND)
    set(PYBIND11_NOPYTHON ON)  # only its headers
    find_package(pybind11 2.10 CONFIG QUIET)
    set(BURNETT_PYTHON_MODULE ${pybind11_FOUND})
  endif()
endif()
if(SKBUILD)
  burnett_require(Python_FOUND "Python's headers" python3-dev)
  if(Python_FOUND)
    burnett_require(pybind11_FOUND pybind11 pybind11-dev)
  endif()
elseif(BURNETT_TESTS AND NOT BURNETT_PYTHON_MODULE)
  message(WARNING "The Python module is not tested: that needs Python's headers, pybind11 and SciPy")
endif()
burnett_stop_if_missing()
