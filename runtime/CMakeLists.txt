# Each folder is one namespace and one target, and may use only the folders that it names in USES.
include(folders.cmake)

foreach(folder base simd table numerics physics velocity collision walls solvers slab case policy io
               run api cli)
  add_subdirectory(${folder})
endforeach()

# The programs burnett-plane and burnett-plane-mpi. Only plane_mpi/ links PETSc and MPI.
if(BURNETT_PLANE)
  foreach(folder geometry plane_io polar plane plane_policy plane_output plane_run plane_mpi)
    add_subdirectory(${folder})
  endforeach()
endif()

if(BURNETT_PYTHON_MODULE)
  add_subdirectory(python)
endif()
