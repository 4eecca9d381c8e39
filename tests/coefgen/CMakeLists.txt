if(NOT BURNETT_COEFGEN)
  return()
endif()

burnett_add_tests(coefgen
  SOURCES scattering_test.cpp spectrum_test.cpp tensor_test.cpp verify_test.cpp
  LIBRARIES burnett_coefgen)
burnett_add_python_tests(coefgen_commands command_test.py)
