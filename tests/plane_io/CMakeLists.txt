if(NOT BURNETT_PLANE)
  return()
endif()

burnett_add_tests(plane_io
  SOURCES case_test.cpp gmsh_test.cpp mesher_test.cpp surface_test.cpp
  LIBRARIES fuzz_plane_targets)
# The tables of mistakes take far longer to optimise than to run.
set_source_files_properties(case_test.cpp gmsh_test.cpp PROPERTIES COMPILE_OPTIONS -O0)

burnett_add_python_tests(planar_schema planar_schema_test.py)
