burnett_add_folder(polar USES collision geometry
  SOURCES basis.cpp collision_setup.cpp equilibrium.cpp frames.cpp grad.cpp lampis.cpp nodes.cpp pair_sums.cpp
          rates.cpp reflection.cpp source.cpp source_collisions.cpp tile_kernels.cpp)
