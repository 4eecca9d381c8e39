#include "policy/linear_tail.hpp"

#include <algorithm>
#include <cmath>

#include "collision/operator.hpp"
#include "numerics/vectors.hpp"
#include "policy/forcing.hpp"
#include "policy/tuning.hpp"
#include "velocity/mixture_basis.hpp"

namespace burnett::policy {
namespace {

// The rate at which the top degrees of delta(c_x) c_y decay, over the tail's nominal one.
double rate_along_walls(const cases::Problem& problem, const Survey& survey,
                        const physics::GasTables& tables, const collision::Fit& fit) {
  const int M0 = problem.collision.M0.value();
  const velocity::MixtureBasis mixture(
      {velocity::BasisKind::half_range, physics::Symmetry::nearly_axial, M0, M0 + 1},
      survey.components);
  const velocity::Basis& basis = mixture.basis();
  const collision::CollisionOperator collisions(
      basis, {survey.gas, tables, survey.components, problem.velocity.temperature.value(), M0},
      {collision::Tail::fitted, fit});

  constexpr double small = 1e-8;
  std::vector<double> shape(basis.stride());
  double at_zero = 1;  // h_i(0)
  for (int i = 2; i < M0; i += 2) {
    at_zero *= -std::sqrt((i - 1.0) / i);
    if (fit.is_top(i + 1, M0)) basis.add(shape.data(), *basis.find_chain(0, 1), i, at_zero);
  }
  std::vector<double> g(mixture.stride()), rate(g.size());
  for (int c = 0; c < mixture.size(); ++c) {
    velocity::add_maxwellian(basis, {}, 1, mixture.part(g.data(), c));
    numerics::add_scaled(shape.size(), small, shape.data(), mixture.part(g.data(), c));
  }
  simd::AlignedVector workspace = collisions.make_workspace();
  collisions.apply(1, g.data(), rate.data(), workspace);

  double decay = 0, nominal = 0;
  for (int c = 0; c < mixture.size(); ++c) {
    decay -= survey.components[c].number *
             numerics::dot(shape.size(), shape.data(), mixture.part(rate.data(), c));
  }
  for (const collision::PairPlan& pair : collisions.pairs()) {
    for (int side = 0; side < pair.sides(); ++side) {
      nominal += survey.components[pair.components[side]].number * pair.weights[side] *
                 pair.tail_rates[side];
    }
  }
  const double size = small * numerics::dot(shape.size(), shape.data(), shape.data());
  return size > 0 ? decay / (size * nominal) : 1;
}

}  // namespace

collision::Tail default_tail(const cases::Problem& problem, const Survey& survey) {
  const bool finite = std::ranges::all_of(problem.gas.pairs(), [](const physics::Gas& pair) {
    return collision::has_finite_frequency(pair.model);
  });
  return finite && is_weakly_driven(problem, survey) ? collision::Tail::collision_frequency
                                                     : collision::Tail::fitted;
}

collision::Settings collision_settings(const cases::Problem& problem, const Survey& survey,
                                       const physics::GasTables& tables) {
  collision::Settings settings{problem.collision.tail.value(), tuned_fit(problem.gas)};
  collision::Fit& fit = settings.fit;
  if (settings.tail == collision::Tail::fitted && problem.force.has_gradients() &&
      is_weakly_driven(problem, survey)) {
    fit.least = fit.most =
        std::clamp(rate_along_walls(problem, survey, tables, fit), fit.least, fit.most);
  }
  return settings;
}

}  // namespace burnett::policy
