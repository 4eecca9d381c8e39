burnett_add_folder(polar USES collision geometry
  SOURCES basis.cpp collision_setup.cpp dense_kernels.cpp equilibrium.cpp frames.cpp gas_kernels.cpp grad.cpp
          lampis.cpp nodes.cpp pair_sums.cpp rates.cpp reflection.cpp source.cpp source_collisions.cpp tile_kernels.cpp)
