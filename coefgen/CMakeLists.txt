find_package(Boost 1.74 REQUIRED)
pkg_check_modules(MPFR REQUIRED IMPORTED_TARGET mpfr)

# Everything but the command line, for the tests too.
add_library(burnett_coefgen STATIC
  cartesian.cpp cartesian_tables.cpp circular.cpp circular_tables.cpp cross_sections.cpp export.cpp
  generate.cpp info.cpp orbits.cpp potential_table.cpp scattering.cpp verify.cpp)
target_include_directories(burnett_coefgen PUBLIC .)
target_link_libraries(burnett_coefgen
  PUBLIC burnett_table OpenMP::OpenMP_CXX
  PRIVATE Boost::headers PkgConfig::MPFR)

add_executable(coefgen commands.cpp flags.cpp main.cpp)
target_link_libraries(coefgen PRIVATE burnett_coefgen CLI11::CLI11)
