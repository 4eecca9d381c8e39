// The program burnett-plane-mpi, which burnett-plane hands a run on several ranks to.
#include "plane_mpi/mpi_cluster.hpp"
#include "plane_run/program.hpp"

int main(int argc, char** argv) {
  return burnett::plane_run::run_program(argc, argv, burnett::plane_mpi::start_cluster);
}
