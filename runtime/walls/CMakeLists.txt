burnett_add_folder(walls USES velocity
  SOURCES exterior.cpp lampis_wall.cpp maxwell_wall.cpp normal_scattering.cpp wall_rule.cpp)
