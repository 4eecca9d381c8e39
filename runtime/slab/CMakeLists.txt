burnett_add_folder(slab USES collision walls solvers
  SOURCES body_force.cpp channel_flows.cpp coarse_collisions.cpp coarse_level.cpp coarse_space.cpp
          coarse_walls.cpp end.cpp evolution.cpp flow.cpp forced_sweep.cpp grid.cpp
          initial_state.cpp mass_pin.cpp mesh.cpp observables.cpp response_equations.cpp
          row_kernels.cpp steady_equations.cpp streaming.cpp sweep.cpp symptoms.cpp warm_start.cpp)
