burnett_add_folder(geometry USES base
  SOURCES body_chains.cpp box_mesh.cpp cell_shape.cpp mesh.cpp piece_index.cpp pieces.cpp region.cpp
          sizes.cpp wall_layers.cpp)
