burnett_add_folder(physics USES numerics table
  SOURCES channel_estimate.cpp euler.cpp gas.cpp gas_profile.cpp scaling.cpp wall.cpp)
