if(NOT BURNETT_PLANE)
  return()
endif()

burnett_add_tests(geometry SOURCES mesh_test.cpp outline_test.cpp LIBRARIES burnett_geometry)
