// One end of the slab: a boundary's rule for each species.
#pragma once

#include <vector>

#include "velocity/mixture_basis.hpp"
#include "walls/exterior.hpp"

namespace burnett::slab {

class End {
 public:
  // The basis must outlive this.
  End(const walls::Boundary& boundary, const velocity::MixtureBasis& mixture,
      const physics::GasProperties& gas, const physics::Scaling& scaling);

  const walls::Exterior& of(int c) const { return species_[c]; }
  bool is_periodic() const { return of(0).is_periodic(); }
  bool is_wall() const { return of(0).wall() != nullptr; }
  bool is_mirror() const { return is_mirror_; }

  // As an Exterior's, for whole states.
  const std::vector<double>& source() const { return source_; }
  void set_time(double time);
  void outside(const double* inside, double* outside) const;

 private:
  const velocity::MixtureBasis* mixture_;
  std::vector<walls::Exterior> species_;
  std::vector<double> source_;
  bool is_mirror_ = true;
};

}  // namespace burnett::slab
