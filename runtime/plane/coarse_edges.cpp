#include "plane/coarse_edges.hpp"

namespace burnett::plane {
namespace {

using polar::Grad;

constexpr int energy_row = 3, z_row = 9;  // among Grad's moments
constexpr double nudge = 1e-6;            // for derivatives

Grad::Vector half_flux(const Grad& grad, const physics::Maxwellian& gas, Point normal) {
  return gas.rho * grad.outflow(gas, -1 * normal) * grad.of_maxwellian(gas);
}

Grad::Vector for_unit_mass(const Grad& grad, const physics::Maxwellian& wall, Point normal) {
  const Grad::Vector emitted = half_flux(grad, wall, normal);
  return emitted / emitted[0];
}

// It has the right share of the momentum along the wall, and the energy's mean share of the rest.
Grad::Matrix lampis_memory(const Grad& grad, const Wall& wall, const physics::Maxwellian& state,
                           Point normal) {
  const double rest = 1 - (wall.scattering.normal + wall.tangential_energy()) / 2,
               kept = 1 - wall.scattering.tangential;
  Grad::Matrix local = rest * Grad::Matrix::Identity(grad.size(), grad.size());
  const Eigen::Vector2d along(-normal.y, normal.x);
  local.block<2, 2>(1, 1) += (kept - rest) * along * along.transpose();
  if (grad.size() > z_row) local(z_row, z_row) = kept;
  Grad::Matrix massless = grad.mirror(normal);
  massless.col(0) -= for_unit_mass(grad, state, normal);
  return grad.from_local(state) * local * grad.to_local(state) * massless;
}

// The invariants in the walls' frame, from Grad's moments about the centre.
Invariants invariants_of(const Grad::Vector& moments, Point centre) {
  const double mass = moments[0];
  const Point momentum{moments[1], moments[2]};
  return {mass, momentum.x + centre.x * mass, momentum.y + centre.y * mass,
          moments.size() > z_row ? moments[z_row] : 0,
          (std::sqrt(6.0) * moments[energy_row] + (3 + dot(centre, centre)) * mass) / 2 +
              dot(centre, momentum)};
}

}  // namespace

CoarseEdge::CoarseEdge(const Equations& equations, std::span<const Grad> grads,
                       const Background& background, int point) {
  const EdgePoint& place = equations.grid().edge_points()[point];
  const Regulators& regulators = equations.regulators();
  for (int a = 0; a < equations.count(); ++a) {
    const Grad& grad = grads[a];
    const physics::Maxwellian gas = background.on_side(a, place.cell, place.side, place.index);
    Species one{gas, grad.to_local(gas), grad.outflow(gas, place.normal),
                Grad::Vector::Zero(grad.size()), Grad::Matrix::Zero(grad.size(), grad.size())};
    if (const auto* wall = std::get_if<Wall>(&equations.setup().rule(a, point))) {
      const physics::Maxwellian state = regulators.emitted(a, point, equations.settings()[point]);
      one.returned = wall->diffuse() * for_unit_mass(grad, state, place.normal);
      if (wall->is_lampis()) {
        one.reflected = wall->diffuse() * lampis_memory(grad, *wall, state, place.normal);
      } else if (wall->specular() > 0) {
        one.reflected = wall->specular() * grad.mirror(place.normal);
      }
    }
    species.push_back(one);
  }
  if (!std::ranges::binary_search(regulators.points(), point)) return;
  gain.setZero(2, equations.count() * grads[0].size());
  response.setZero(gain.cols(), 2);
  if (regulators.is_wall(point)) {
    regulate_wall(equations, grads, point);
  } else {
    regulate_opening(equations, grads, point);
  }
}

// About the wall's Maxwellian, the flux of energy less 2 theta for each molecule is
// theta (sqrt(6) e_energy - e_mass) / 2.
void CoarseEdge::regulate_wall(const Equations& equations, std::span<const Grad> grads, int point) {
  const Point normal = equations.grid().edge_points()[point].normal;
  double conductance = collision::least_density;
  for (int a = 0, size = grads[0].size(); a < equations.count(); ++a) {
    const Wall& wall = std::get<Wall>(equations.setup().rule(a, point));
    const physics::Component& component = equations.setup().species[a].component;
    const Species& one = species[a];
    const physics::Maxwellian state =
        equations.regulators().emitted(a, point, equations.settings()[point]);
    const double share = (wall.scattering.normal + wall.tangential_energy()) / 2;
    const double weight = share * component.number * component.speed();
    const double flux = one.gas.rho * one.outflow.row(0).dot(grads[a].of_maxwellian(one.gas));
    const Grad::Matrix local = grads[a].to_local(state) * one.outflow;
    gain.block(0, a * size, 1, size) =
        weight * state.theta / 2 * (std::sqrt(6.0) * local.row(energy_row) - local.row(0));
    conductance += 2 * weight * flux;
    response.block(a * size, 0, size, 1) =
        share * flux / nudge *
        (for_unit_mass(grads[a], {1, state.u, state.theta + nudge}, normal) -
         for_unit_mass(grads[a], state, normal));
  }
  gain /= conductance;
}

void CoarseEdge::regulate_opening(const Equations& equations, std::span<const Grad> grads,
                                  int point) {
  using Setting = Regulators::Setting;
  const Regulators& regulators = equations.regulators();
  const Point normal = equations.grid().edge_points()[point].normal;
  const Setting last = equations.settings()[point];
  const Regulators::Leaving leaving = regulators.leaving(point, last, equations.loads());
  const Setting setting = regulators.settle_opening(point, last, leaving);
  const double step = nudge * std::max(leaving[0], collision::least_density);
  Eigen::Matrix<double, 2, 5> slopes;
  for (int k = 0; k < slopes.cols(); ++k) {
    const Setting moved =
        regulators.settle_opening(point, last, leaving + step * Regulators::Leaving::Unit(k));
    slopes.col(k) << (moved[0] - setting[0]) / step, (moved[1] - setting[1]) / step;
  }
  for (int a = 0, size = grads[0].size(); a < equations.count(); ++a) {
    const Grad::Matrix forward = grads[a].forward_part(species[a].gas, normal);
    const Point centre = equations.species()[a].basis().centre();
    for (int j = 0; j < size; ++j) {
      gain.col(a * size + j) =
          slopes * regulators.in_common_units(a, invariants_of(forward.col(j), centre));
    }
    for (int k = 0; k < 2; ++k) {
      Setting moved = setting;
      moved[k] += nudge;
      response.block(a * size, k, size, 1) =
          (half_flux(grads[a], regulators.emitted(a, point, moved), normal) -
           half_flux(grads[a], regulators.emitted(a, point, setting), normal)) /
          nudge;
    }
  }
}

Eigen::MatrixXd CoarseEdge::net_outflow() const {
  const Eigen::Index size = species[0].outflow.rows(), all = size * std::ssize(species);
  Eigen::MatrixXd net = Eigen::MatrixXd::Zero(all, all);
  for (int a = 0; a < std::ssize(species); ++a) {
    const Species& one = species[a];
    const Grad::Matrix back =
        one.returned * one.outflow.row(0) + one.reflected.lazyProduct(one.outflow);
    net.block(a * size, a * size, size, size) = one.outflow - back;
  }
  if (gain.size() > 0) net -= response.lazyProduct(gain);
  return net;
}

}  // namespace burnett::plane
