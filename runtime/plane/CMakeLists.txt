burnett_add_folder(plane USES polar solvers
  SOURCES background.cpp cell_sweep.cpp coarse_edges.cpp coarse_level.cpp coarse_matrix.cpp coarse_space.cpp
          edges.cpp element.cpp elimination.cpp emission.cpp equations.cpp frontal_factors.cpp
          grid.cpp load.cpp locator.cpp norm.cpp observables.cpp plain_sweep.cpp regulators.cpp restraint.cpp
          schedule.cpp shares.cpp sparse_system.cpp species_sweep.cpp steady.cpp surface_loads.cpp topology.cpp
          trace_solver.cpp transfer.cpp transport.cpp world.cpp)

# Unrolled and then instrumented by the sanitizers, this kernel takes Clang over ten minutes.
set_source_files_properties(cell_sweep.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Debug>:-O0>)
