burnett_add_tests(solve
  SOURCES allocation_test.cpp cell_shares_test.cpp defaults_test.cpp inflow_test.cpp orders_test.cpp
          steady_test.cpp transient_test.cpp
  LIBRARIES burnett_core)
add_dependencies(test_solve tables)
