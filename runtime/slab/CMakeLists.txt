burnett_add_folder(slab USES collision walls solvers
  SOURCES coarse_level.cpp coarse_space.cpp coarse_collisions.cpp end.cpp evolution.cpp
          flow.cpp grid.cpp initial_state.cpp
          mass_pin.cpp mesh.cpp observables.cpp row_kernels.cpp steady_equations.cpp streaming.cpp
          sweep.cpp symptoms.cpp warm_start.cpp)
