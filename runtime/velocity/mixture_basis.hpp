// The states of a gas of several species: [species][node]. All have the same basis, each in its own
// units. What is said of the whole gas is in the units of the whole.
#pragma once

#include <vector>

#include "physics/components.hpp"
#include "velocity/moments.hpp"

namespace burnett::velocity {

// The whole gas at a point, with its mass-mean velocity and the temperature p / n.
struct Bulk {
  double rho, number;
  physics::Vector3 u;
  double theta;

  double pressure() const { return number * theta; }
  // The Maxwellian of one species in equilibrium with it, in that species' units.
  physics::Maxwellian of(const physics::Component& component, double density) const;
};

// What a Bulk is made from, and linear in the state.
struct Totals {
  Invariants invariants{};
  double number = 0;

  void add(double weight, const Totals& other);
  // Adds those of one species, given in its own units.
  void add(const physics::Component& component, const Invariants& own);
  Bulk bulk() const;
};

class MixtureBasis {
 public:
  explicit MixtureBasis(const BasisShape& shape, std::vector<physics::Component> components =
                                                     std::vector<physics::Component>(1));

  // That of each species.
  const Basis& basis() const { return basis_; }
  const std::vector<physics::Component>& components() const { return components_; }
  int size() const { return static_cast<int>(components_.size()); }
  int unknowns() const { return size() * basis_.unknowns(); }
  int stride() const { return size() * basis_.stride(); }

  // Where a species starts in a state.
  template <class Value>
  Value* part(Value* g, int c) const {
    return g + static_cast<std::ptrdiff_t>(c) * basis_.stride();
  }
  // In the species' own units.
  Invariants invariants(const double* g, int c) const {
    return velocity::invariants(basis_, part(g, c));
  }
  // The same at every point.
  std::vector<Invariants> invariants(const numerics::Field& g, int c) const {
    return velocity::invariants(basis_,
                                {part(g.data(), c), basis_.stride(), g.points(), g.stride()});
  }

  Totals totals(const double* g) const;
  std::vector<Totals> totals(const numerics::Field& g) const;
  Bulk bulk(const double* g) const { return totals(g).bulk(); }
  // About the mass-mean velocity, with the theta of the state p / rho. The heat flux is the whole
  // flux of energy in that frame.
  Moments moments(const double* g) const;

 private:
  Basis basis_;
  std::vector<physics::Component> components_;
};

}  // namespace burnett::velocity
