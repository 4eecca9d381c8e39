if(NOT BURNETT_PLANE)
  return()
endif()

burnett_add_tests(plane SOURCES cells_test.cpp sparse_test.cpp LIBRARIES fuzz_plane_checkpoint)

foreach(topic accuracy mathematics micro mixture ranks results resume)
  burnett_add_python_tests(plane_${topic} plane_${topic}_test.py)
endforeach()
