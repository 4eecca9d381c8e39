burnett_add_folder(plane_io USES io geometry
  SOURCES consistency.cpp geo_script.cpp gmsh_file.cpp gmsh_input.cpp gmsh_mesh.cpp mesh_checks.cpp
          mesher.cpp problem.cpp read_boundaries.cpp read_case.cpp read_domain.cpp read_settings.cpp
          sparta_surface.cpp steady_state.cpp write_case.cpp)
burnett_optimise_lightly(burnett_plane_io)
