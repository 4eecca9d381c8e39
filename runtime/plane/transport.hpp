// A sweep of this rank's angles through the whole mesh.
//
// Threads take a group of angles each. The sums over the angles are then taken in order, so the
// result does not depend on the number of threads.
#pragma once

#include "plane/cell_sweep.hpp"
#include "plane/edges.hpp"
#include "plane/shares.hpp"

namespace burnett::plane {

class Transport {
 public:
  // All three must outlive this.
  Transport(const Grid& grid, const polar::Basis& basis, const Edges& edges, int threads);

  // From the source and the edges' unknowns to this rank's part of: the sums of the monomials at
  // each point, the new unknowns, and the loads.
  void sweep(const polar::Tiles& source, const double* unknowns, polar::Tiles& sums,
             std::vector<double>& new_unknowns, std::vector<Load>& loads);

 private:
  struct Ray {
    int angle;
    Schedule schedule;
  };
  // All that one group needs while it is swept.
  struct Track {
    std::vector<polar::Tiles> powers;      // for each of its angles
    std::vector<std::vector<Load>> loads;  // likewise
    simd::AlignedVector edge_values, scratch;
  };

  template <class Visit>
  void for_each_ray(int first_group, Visit visit);
  void sweep_group(int group, const polar::Tiles& source, const double* unknowns,
                   double* new_unknowns);

  const Grid& grid_;
  const polar::Basis& basis_;
  const Edges& edges_;
  int threads_;
  std::vector<std::vector<Ray>> groups_;
  std::vector<Track> tracks_;  // as many as are swept at a time
};

}  // namespace burnett::plane
