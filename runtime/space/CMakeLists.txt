target_sources(burnett_core PRIVATE grid.cpp mesh.cpp row_kernels.cpp streaming.cpp sweep.cpp)
