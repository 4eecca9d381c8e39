cmake_minimum_required(VERSION 3.25)
project(CppExample LANGUAGES CXX)

find_package(Burnett REQUIRED)
add_executable(cpp_example example.cpp)
target_link_libraries(cpp_example PRIVATE burnett::runtime)
