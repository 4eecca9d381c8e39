burnett_add_folder(solvers USES numerics
  SOURCES anderson.cpp history.cpp stall.cpp steady.cpp time_stepper.cpp)
