burnett_add_tests(threads THREADED SOURCES threads_test.cpp LIBRARIES burnett_run)
add_dependencies(test_threads tables)
