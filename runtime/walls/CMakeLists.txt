burnett_add_folder(walls USES velocity
  SOURCES exterior.cpp maxwell_wall.cpp)
