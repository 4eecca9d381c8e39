burnett_add_tests(collision SOURCES mixture_operator_test.cpp operator_test.cpp
  LIBRARIES burnett_collision)
add_dependencies(test_collision tables test_tables)
