burnett_add_folder(plane_run USES plane_policy plane_output cli
  SOURCES commands.cpp comparison.cpp execute.cpp in_folder.cpp job.cpp ladder.cpp program.cpp
          resume.cpp settling.cpp solver.cpp sweep.cpp)
add_executable(burnett-plane main.cpp)
target_link_libraries(burnett-plane PRIVATE burnett_plane_run)
burnett_optimise_lightly(burnett_plane_run)
burnett_optimise_lightly(burnett-plane)
