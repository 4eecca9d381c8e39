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
  bool is_adiabatic() const { return is_adiabatic_; }

  // Gives an adiabatic wall the temperature at which it takes no heat from this gas, with all its
  // species together. Allocates nothing.
  void balance_heat(const double* inside);
  double found_theta() const { return theta_; }

  // As an Exterior's, for whole states.
  const std::vector<double>& source() const { return source_; }
  void set_time(double time);
  void outside(const double* inside, double* outside) const;

 private:
  double heat_taken_at(double theta, const double* inside);

  const velocity::MixtureBasis* mixture_;
  std::vector<walls::Exterior> species_;
  std::vector<double> source_, scratch_;
  bool is_mirror_ = true, is_adiabatic_ = false;
  double theta_ = 1;
};

}  // namespace burnett::slab
