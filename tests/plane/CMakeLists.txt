if(NOT BURNETT_PLANE)
  return()
endif()

burnett_add_tests(plane SOURCES cells_test.cpp LIBRARIES fuzz_plane_checkpoint)
# MPI leaks what it allocates at its start.
set_property(TEST plane APPEND PROPERTY ENVIRONMENT ASAN_OPTIONS=detect_leaks=0)

foreach(topic accuracy mathematics micro mixture ranks results resume)
  burnett_add_python_tests(plane_${topic} plane_${topic}_test.py)
endforeach()
