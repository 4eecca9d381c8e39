burnett_add_folder(run USES policy io
  SOURCES error_estimate.cpp job.cpp memory.cpp result_folder.cpp resume.cpp solve.cpp steady.cpp
          sweep.cpp time_loop.cpp)
burnett_optimise_lightly(burnett_run)
