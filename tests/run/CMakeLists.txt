burnett_add_tests(run
  SOURCES allocation_test.cpp defaults_test.cpp ends_test.cpp inflow_test.cpp mixture_test.cpp
          orders_test.cpp plan_test.cpp steady_test.cpp transient_test.cpp
  LIBRARIES burnett_run)
add_dependencies(test_run tables test_tables)
