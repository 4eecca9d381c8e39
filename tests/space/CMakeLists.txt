burnett_add_tests(space SOURCES row_kernels_test.cpp streaming_test.cpp LIBRARIES burnett_core)
