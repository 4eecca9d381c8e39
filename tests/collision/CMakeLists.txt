burnett_add_tests(collision SOURCES operator_test.cpp LIBRARIES burnett_core)
add_dependencies(test_collision tables)
