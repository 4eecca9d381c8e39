burnett_add_folder(physics USES numerics table
  SOURCES channel_estimate.cpp components.cpp driven_channel.cpp euler.cpp evaporation.cpp gas.cpp gas_profile.cpp gas_properties.cpp
          pair_properties.cpp scaling.cpp surface.cpp transport.cpp wall.cpp)
