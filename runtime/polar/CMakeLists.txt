burnett_add_folder(polar USES collision geometry
  SOURCES basis.cpp equilibrium.cpp frames.cpp grad.cpp nodes.cpp reflection.cpp source.cpp tile_kernels.cpp)
