# Only the public headers and the shared library: what other codes get.
find_package(Threads REQUIRED)
burnett_add_tests(api THREADED SOURCES c_interface_test.cpp collisions_test.cpp solution_test.cpp
  LIBRARIES burnett::runtime Threads::Threads)
