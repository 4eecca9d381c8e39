// With f^a = n_a (1 + phi^a) times a Maxwellian, Chapman and Enskog's equation is
//
//   n (L phi)^a = v . grad ln(Maxwellian of a),
//
// and L keeps each l to itself. It is taken per molecule of a, so it stays regular as x_a vanishes.
#include "physics/transport.hpp"

#include <Eigen/LU>
#include <algorithm>
#include <cmath>

namespace burnett::physics {
namespace {

using Eigen::MatrixXd, Eigen::VectorXd;

class LinearOperator {
 public:
  LinearOperator(const GasProperties& gas, const GasTables& tables, double temperature, int M0)
      : gas_(gas), temperature_(temperature), M0_(M0) {
    for (int b = 0; b < species(); ++b) {
      for (int a = 0; a <= b; ++a) {
        const table::CollisionTable& table = tables.pair(a, b);
        double reduced = temperature / gas.pair(a, b).temperature_unit();
        if (table.model().is_potential()) {
          const table::TemperatureRange range = table.temperature_range();
          reduced = std::clamp(reduced, range.low, range.high);
        }
        tensors_.push_back(table.at(reduced, M0));
      }
    }
  }

  int species() const { return gas_.mixture().size(); }
  int radial_count(int l) const { return (M0_ - l) / 2 + 1; }
  // The modes go by n, then by species, so that the lowest n can be split off.
  int index(int a, int n) const { return n * species() + a; }

  // -L for one l, in m^3/s.
  MatrixXd block(int l) const {
    const int size = radial_count(l) * species();
    MatrixXd matrix = MatrixXd::Zero(size, size);
    for (int b = 0; b < species(); ++b) {
      for (int a = 0; a < species(); ++a) add_collisions(matrix, l, a, b);
    }
    return matrix;
  }

  double thermal_speed(int a) const {
    return std::sqrt(boltzmann_constant * temperature_ / mass(a));
  }

 private:
  double mass(int a) const { return gas_.mixture().species(a).mass; }

  // What b does to a.
  void add_collisions(MatrixXd& matrix, int l, int a, int b) const {
    const table::CollisionTable& tensor = tensors_[pair_index(a, b)];
    const double rate = gas_.fraction(b) * boltzmann_constant * temperature_ /
                        gas_.pair(a, b).first_viscosity(temperature_);
    const int side = std::pair(mass(a), b) >= std::pair(mass(b), a) ? 0 : 1;
    const int first = side == 0 ? a : b, second = side == 0 ? b : a;
    for (int n = 0; n < radial_count(l); ++n) {
      for (int k = 0; k < radial_count(l); ++k) {
        matrix(index(a, n), index(first, k)) -= rate * tensor.entry(side, l, n, l, k, 0, 0);
        matrix(index(a, n), index(second, k)) -= rate * tensor.entry(side, l, n, 0, 0, l, k);
      }
    }
  }

  const GasProperties& gas_;
  double temperature_;
  int M0_;
  std::vector<table::CollisionTable> tensors_;
};

double viscosity_of(const LinearOperator& collisions, const GasProperties& gas,
                    double temperature) {
  const MatrixXd matrix = collisions.block(2);
  VectorXd shear = VectorXd::Zero(matrix.rows());
  shear.head(collisions.species()).setOnes();
  const VectorXd stress = matrix.partialPivLu().solve(shear);
  double sum = 0;
  for (int a = 0; a < collisions.species(); ++a) sum += gas.fraction(a) * stress[a];
  return boltzmann_constant * temperature * sum;
}

}  // namespace

// For l = 1 the modes n = 0 are the velocities, which are prescribed. The other rows give the other
// modes, and the rows n = 0 then say which gradients of ln x_a it takes.
Transport transport(const GasProperties& gas, const GasTables& tables, double temperature,
                    double pressure, int M0) {
  const LinearOperator collisions(gas, tables, temperature, M0);
  const int species = collisions.species();
  const MatrixXd matrix = collisions.block(1);
  const Eigen::Index higher = matrix.rows() - species;
  const Eigen::PartialPivLU<MatrixXd> solver(MatrixXd(matrix.bottomRightCorner(higher, higher)));

  VectorXd heating = VectorXd::Zero(higher);
  for (int a = 0; a < species; ++a) heating[a] = collisions.thermal_speed(a);
  const VectorXd conducting = solver.solve(heating);
  Transport result{viscosity_of(collisions, gas, temperature), 0};
  for (int a = 0; a < species; ++a)
    result.conductivity += 2.5 * boltzmann_constant * gas.fraction(a) * heating[a] * conducting[a];
  if (species != 2) return result;

  // The gradient of ln(x_1 / x_0), over n, that holds these modes.
  const auto separation = [&](double first_mode, const VectorXd& modes) {
    const auto friction = [&](int a) {
      return (matrix(a, 0) * first_mode + matrix.row(a).tail(higher).dot(modes)) / heating[a];
    };
    return friction(0) - friction(1);
  };
  const double slip = 1 / heating[0];  // species 0 at 1 m/s
  const VectorXd slipping = solver.solve(VectorXd(-slip * matrix.col(0).tail(higher)));
  result.binary = {boltzmann_constant * temperature / pressure / separation(slip, slipping),
                   -std::sqrt(2.5) * separation(0, conducting)};
  return result;
}

// Degree 12 is within 1e-5 of the limit, and a potential forms its tensor in a millisecond or two.
double true_viscosity(const GasProperties& gas, const GasTables& tables, double temperature) {
  if (gas.mixture().size() == 1)
    return gas.first_viscosity(temperature) * gas.pair(0, 0).viscosity_ratio(temperature);
  return viscosity_of(LinearOperator(gas, tables, temperature, std::min(tables.degree(), 12)), gas,
                      temperature);
}

}  // namespace burnett::physics
