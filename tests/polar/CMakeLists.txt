if(NOT BURNETT_PLANE)
  return()
endif()

burnett_add_tests(polar SOURCES mixture_test.cpp polar_test.cpp LIBRARIES burnett_polar)
add_dependencies(test_polar tables test_tables)
