burnett_add_tests(walls SOURCES maxwell_wall_test.cpp surface_test.cpp LIBRARIES burnett_walls)
