burnett_add_folder(velocity USES physics
  SOURCES basis.cpp local_functions.cpp maxwellian.cpp moments.cpp transfer.cpp)
