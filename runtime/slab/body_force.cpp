#include "slab/body_force.hpp"

#include <algorithm>

namespace burnett::slab {

BodyForce::BodyForce(const velocity::MixtureBasis& mixture, const physics::Scaling& scaling,
                     const physics::Vector3& acceleration)
    : mixture_(&mixture), value_(scaling.to_solver(acceleration, scaling.speed / scaling.time)) {
  for (const physics::Component& component : mixture.components()) {
    physics::Vector3 own = value_;
    for (double& a : own) a /= component.speed();
    parts_.emplace_back(mixture.basis(), own);
  }
}

double BodyForce::stiffness() const {
  double most = 0;
  for (const velocity::Acceleration& part : parts_) most = std::max(most, part.stiffness());
  return most;
}

void BodyForce::add(int points, const double* g, double* rate) const {
  for (int c = 0; c < mixture_->size(); ++c) {
    parts_[c].add(points, mixture_->stride(), mixture_->part(g, c), mixture_->part(rate, c));
  }
}

velocity::Invariants gain_by_force(const physics::Vector3& a, const velocity::Invariants& held) {
  return {0, a[0] * held[0], a[1] * held[0], a[2] * held[0],
          a[0] * held[1] + a[1] * held[2] + a[2] * held[3]};
}

}  // namespace burnett::slab
