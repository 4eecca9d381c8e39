burnett_add_folder(plane_mpi USES plane_run SOURCES mpi_cluster.cpp petsc_factors.cpp)

# PETSc's pkg-config file leaves out the MPI that it was built on.
set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI REQUIRED COMPONENTS CXX)
target_link_libraries(burnett_plane_mpi PRIVATE PkgConfig::PETSC MPI::MPI_CXX)

add_executable(burnett-plane-mpi main.cpp)
target_link_libraries(burnett-plane-mpi PRIVATE burnett_plane_mpi)
add_dependencies(burnett-plane burnett-plane-mpi)
burnett_optimise_lightly(burnett_plane_mpi)
burnett_optimise_lightly(burnett-plane-mpi)
