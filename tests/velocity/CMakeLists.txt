burnett_add_tests(velocity SOURCES basis_test.cpp wall_test.cpp LIBRARIES burnett_core)
