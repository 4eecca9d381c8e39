# Built with the tests, but run only by speed.py.
add_executable(measure fma_peak.cpp measure.cpp)
target_include_directories(measure PRIVATE ..)
target_link_libraries(measure PRIVATE burnett_run paper_reference)
burnett_keep_kernels_apart(fma_peak.cpp)

if(BURNETT_PLANE)
  add_executable(measure_sweep fma_peak.cpp measure_sweep.cpp)
  target_include_directories(measure_sweep PRIVATE ..)
  target_link_libraries(measure_sweep PRIVATE burnett_plane)
endif()
