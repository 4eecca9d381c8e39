cmake_minimum_required(VERSION 3.25)
project(FortranExample LANGUAGES Fortran)

find_package(Burnett REQUIRED)
add_executable(fortran_example example.f90)
target_link_libraries(fortran_example PRIVATE burnett::runtime)
