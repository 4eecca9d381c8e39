// Between periodic sides or facing mirrors that are close together, a ray in a thin gas crosses
// many times before it collides, and each crossing takes a sweep. For a given source, a sweep maps
// the traces t to B t + b, and B mixes neither speeds, chains nor groups of angles. So this finds
// the small blocks of B by trial sweeps, and takes all the crossings at once.
#pragma once

#include <Eigen/LU>

#include "plane/species_sweep.hpp"

namespace burnett::plane {

// All of it is collective.
class TraceSolver {
 public:
  // The trial sweeps that it would take; 0 if it cannot serve these edges.
  static int trials_for(const SpeciesSweep& sweep);

  // With the collision rates of the last sweep. The sweep must outlive this.
  explicit TraceSolver(SpeciesSweep& sweep);

  // Replaces the change of the traces by (1 - B)^-1 times that.
  void correct(State& step) const;

 private:
  struct Group {
    std::vector<std::size_t> places;  // of its traces, among the edges' unknowns
    std::vector<Eigen::PartialPivLU<Eigen::MatrixXd>> by_speed;
  };

  static std::vector<Group> groups_of(const SpeciesSweep& sweep);

  const SpeciesSweep& sweep_;
  std::vector<Group> groups_;  // this rank's
};

}  // namespace burnett::plane
