cmake_minimum_required(VERSION 3.25)
project(CExample LANGUAGES C)

find_package(Burnett REQUIRED)
add_executable(c_example example.c)
target_link_libraries(c_example PRIVATE burnett::runtime)
