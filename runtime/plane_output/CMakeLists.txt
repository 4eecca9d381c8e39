burnett_add_folder(plane_output USES plane plane_io
  SOURCES checkpoint.cpp result.cpp summary.cpp tables.cpp vtu.cpp)
burnett_optimise_lightly(burnett_plane_output)
