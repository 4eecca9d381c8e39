burnett_add_folder(solvers USES numerics
  SOURCES anderson.cpp stall.cpp steady.cpp time_stepper.cpp)
