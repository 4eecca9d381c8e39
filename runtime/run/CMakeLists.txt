burnett_add_folder(run USES policy io
  SOURCES accuracy.cpp checked_solve.cpp climb.cpp comparison.cpp differences.cpp folder_files.cpp
          job.cpp memory.cpp result_folder.cpp
          resume.cpp solve.cpp steady.cpp sweep.cpp table_maker.cpp table_source.cpp time_loop.cpp
          transport.cpp)
burnett_optimise_lightly(burnett_run)
