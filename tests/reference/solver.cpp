#include "reference/solver.hpp"

#include <chrono>
#include <cmath>
#include <limits>
#include <numbers>
#include <stdexcept>

#include "policy/tuning.hpp"
#include "reference/boundary.hpp"
#include "reference/collisions.hpp"
#include "reference/transport.hpp"

namespace paper {
namespace {

using burnett::cases::Problem;
using burnett::physics::GasState;

void require(bool condition, const char* what) {
  if (!condition) throw std::invalid_argument(std::string("the paper's algorithm needs ") + what);
}

// The initial state left and right of x = 0.
std::array<GasState, 2> initial_states(const Problem& problem) {
  if (const auto* uniform = std::get_if<burnett::cases::UniformGas>(&problem.initial)) {
    return {uniform->state, uniform->state};
  }
  const auto* shock = std::get_if<burnett::physics::SteadyShock>(&problem.initial);
  require(shock != nullptr, "a uniform gas or a steady shock");
  const double square = shock->mach * shock->mach;
  const double compression = 4 * square / (square + 3);
  const double heating = (5 * square - 1) * (square + 3) / (16 * square);
  const double speed = shock->mach * std::sqrt(5.0 / 3 * burnett::physics::boltzmann_constant *
                                               shock->temperature / problem.gas.species(0).mass);
  return {
      GasState{shock->density, shock->temperature, {speed, 0, 0}},
      {shock->density * compression, shock->temperature * heating, {speed / compression, 0, 0}}};
}

// The first Chapman-Enskog viscosity.
double viscosity(const burnett::physics::Gas& gas, double temperature) {
  require(gas.measure == burnett::physics::Gas::Measure::diameter, "the diameter of the molecules");
  const double omega = gas.model.omega, alpha = gas.model.alpha;
  const double energy = burnett::physics::boltzmann_constant * gas.reference_temperature;
  return 5 * (alpha + 1) * (alpha + 2) * std::sqrt(gas.mass * energy / std::numbers::pi) /
         (4 * alpha * (5 - 2 * omega) * (7 - 2 * omega) * gas.size * gas.size) *
         std::pow(temperature / gas.reference_temperature, omega);
}

struct Units {
  explicit Units(const Problem& problem)
      : centre(problem.velocity.centre.value().data()),
        density(initial_states(problem)[0].density),
        temperature(problem.velocity.temperature.value()),
        speed(std::sqrt(burnett::physics::boltzmann_constant * temperature /
                        problem.gas.species(0).mass)),
        pressure(density * speed * speed),
        time(viscosity(problem.gas.species(0), temperature) / pressure),
        length(speed * time) {}

  Maxwellian scaled(const GasState& state) const {
    return {state.density / density, (Eigen::Vector3d(state.velocity.data()) - centre) / speed,
            state.temperature / temperature};
  }

  Eigen::Vector3d centre;
  double density, temperature, speed, pressure, time, length;
};

Ghost make_ghost(const Basis& basis, const Units& units, const burnett::cases::End& boundary,
                 const GasState& initial, int normal) {
  if (const auto* open = std::get_if<burnett::cases::Inflow>(&boundary)) {
    return inflow(basis, units.scaled(open->state.value_or(initial)));
  }
  const auto* solid = std::get_if<burnett::physics::Wall>(&boundary);
  require(solid != nullptr && units.centre.x() == 0, "inflow, or walls and ubar_x = 0");
  const auto& [temperature, uy, uz, surface] = *solid;
  require(!temperature.varies() && !uy.varies() && !uz.varies(), "walls that do not vary");
  return wall(basis, units.scaled({0, temperature.at(0), {0, uy.at(0), uz.at(0)}}),
              surface.accommodation(), normal);
}

Transport make_transport(const Basis& basis, const Units& units, const Problem& problem) {
  const burnett::cases::Domain& domain = problem.domain.value();
  require(domain.spacing == burnett::cases::Spacing::uniform, "a uniform mesh");
  const auto [a, b] = domain.x.value();
  const int cells = domain.cells.value();
  const auto ends = initial_states(problem);
  const Channel channel{
      a / units.length,
      (b - a) / cells / units.length,
      cells,
      units.centre.x() / units.speed,
      make_ghost(basis, units, problem.left.value_or(burnett::cases::Inflow{}), ends[0], 1),
      make_ghost(basis, units, problem.right.value_or(burnett::cases::Inflow{}), ends[1], -1)};
  if (domain.scheme == burnett::slab::Scheme::dg) {
    return discontinuous_galerkin(basis, channel, domain.degree.value());
  }
  require(domain.scheme == burnett::slab::Scheme::weno5 && cells >= 3,
          "DG, or WENO5 on three cells");
  return weno5(basis, channel);
}

// Only the constants are the runtime's.
std::optional<burnett::collision::Fit> tail_fit(const Problem& problem) {
  if (problem.collision.tail == burnett::collision::Tail::spectral_radius) return std::nullopt;
  require(problem.collision.tail == burnett::collision::Tail::fitted &&
              problem.gas.species(0).model.kind == burnett::table::GasModel::Kind::ipl,
          "the spectral-radius tail, or an inverse power law's fitted one");
  return burnett::policy::tuned_fit(problem.gas.species(0));
}

}  // namespace

struct Solver::Parts {
  Parts(const Problem& problem, const burnett::table::CollisionTable& table)
      : units(problem),
        basis(problem.velocity.M.value()),
        transport(make_transport(basis, units, problem)),
        collisions(basis, table, problem.collision.M0.value(), tail_fit(problem)),
        f(basis.size(), transport.points.size()),
        rate(f.rows(), f.cols()),
        collided(basis.size()) {
    const auto states = initial_states(problem);
    for (int i = 0; i < f.cols(); ++i) {
      expand(basis, units.scaled(states[transport.points[i] > 0]), f.col(i));
    }
  }

  const Field& rate_of(const Field& state) {
    transport.evaluate(state, rate);
    for (int i = 0; i < state.cols(); ++i) {
      collisions.evaluate(state.col(i), collided);
      rate.col(i) += collided;
    }
    return rate;
  }

  Units units;
  Basis basis;
  Transport transport;
  Collisions collisions;
  Field f, stage, rate;
  Coefficients collided;
};

Solver::Solver(const Problem& resolved, const burnett::table::CollisionTable& table) {
  require(resolved.velocity.M >= 3, "the Burnett basis, of degree 3 or more");
  parts_ = std::make_unique<Parts>(resolved, table);
}

Solver::~Solver() = default;

double Solver::time_step() const {
  return parts_->transport.time_step * parts_->units.time;
}

void Solver::step(double seconds) {
  const double dt = seconds / parts_->units.time;
  Field& f = parts_->f;
  Field& stage = parts_->stage;
  stage = f + dt * parts_->rate_of(f);
  stage = 0.75 * f + 0.25 * (stage + dt * parts_->rate_of(stage));
  f = 1.0 / 3 * f + 2.0 / 3 * (stage + dt * parts_->rate_of(stage));
}

burnett::slab::Profile Solver::profile() const {
  const Units& units = parts_->units;
  burnett::slab::Profile rows;
  for (int i = 0; i < parts_->f.cols(); ++i) {
    const Maxwellian gas = equilibrium(parts_->basis, parts_->f.col(i));
    const Fluxes flux = fluxes(parts_->basis, parts_->f.col(i));
    const Eigen::Vector3d u = units.centre + units.speed * gas.u;
    const Eigen::Vector3d sigma = units.pressure * flux.stress.col(0);
    const Eigen::Vector3d q = units.pressure * units.speed * flux.heat;
    rows.push_back({units.length * parts_->transport.points[i], units.density * gas.rho, u[0], u[1],
                    u[2], units.temperature * gas.theta, units.pressure * gas.rho * gas.theta,
                    sigma[0], sigma[1], sigma[2], q[0], q[1], q[2]});
  }
  return rows;
}

double seconds_per_step(const Problem& resolved, const burnett::table::CollisionTable& table,
                        double budget, int cells) {
  Problem timed = resolved;
  if (cells > 0) timed.domain.value().cells = cells;
  const double scale = 1.0 * resolved.domain.value().cells.value() / timed.domain->cells.value();
  Solver solver(timed, table);

  double least = std::numeric_limits<double>::infinity(), spent = 0;
  do {
    const auto start = std::chrono::steady_clock::now();
    solver.step(solver.time_step() / scale);
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    least = std::min(least, taken.count());
    spent += taken.count();
  } while (spent < budget);
  return least * scale;
}

}  // namespace paper
