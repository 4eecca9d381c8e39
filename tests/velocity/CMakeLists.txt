burnett_add_tests(velocity SOURCES basis_test.cpp dense_test.cpp force_test.cpp transfer_test.cpp LIBRARIES burnett_velocity)
