if(NOT BURNETT_COEFGEN)
  return()
endif()

burnett_add_tests(coefgen
  SOURCES ab_initio_test.cpp orbits_test.cpp pair_test.cpp potential_test.cpp scattering_test.cpp
          spectrum_test.cpp tensor_test.cpp verify_test.cpp
  LIBRARIES burnett_coefgen burnett_numerics)
burnett_add_python_tests(coefgen_commands command_test.py)
burnett_add_python_tests(coefgen_format2 format2_command_test.py)
