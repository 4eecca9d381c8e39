burnett_add_tests(slab
  SOURCES cell_shares_test.cpp row_kernels_test.cpp streaming_test.cpp LIBRARIES burnett_slab)
