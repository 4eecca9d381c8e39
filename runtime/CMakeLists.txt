# Each folder is one namespace and one target, and may use only the folders that it names in USES.
include(folders.cmake)

foreach(folder base simd table numerics physics velocity collision walls solvers slab case policy io
               run api cli)
  add_subdirectory(${folder})
endforeach()
