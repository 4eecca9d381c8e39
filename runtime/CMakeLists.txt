# Each folder is one namespace and one target, and may use only the folders that it names in USES.
include(folders.cmake)

foreach(folder base simd table numerics physics velocity collision walls solvers slab case policy io
               run api cli)
  add_subdirectory(${folder})
endforeach()

# The program burnett-plane. From plane/ on, its folders link PETSc and MPI.
if(BURNETT_PLANE)
  foreach(folder geometry plane_io polar plane plane_policy plane_output plane_run)
    add_subdirectory(${folder})
  endforeach()
endif()

if(BURNETT_PYTHON_MODULE)
  add_subdirectory(python)
endif()
