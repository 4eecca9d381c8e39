burnett_add_tests(table THREADED
  SOURCES cache_test.cpp damage_test.cpp files_test.cpp format2_test.cpp format_test.cpp
          fuzz_table.cpp lookup_test.cpp potential_file_test.cpp receipts_test.cpp
  LIBRARIES burnett_table)

if(BURNETT_COEFGEN)
  burnett_add_python_tests(table_making making_test.py)
  burnett_add_python_tests(table_sharing sharing_test.py)
endif()
