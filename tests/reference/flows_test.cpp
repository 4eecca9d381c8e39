// The literal algorithm's schemes, against derivatives and against the paper's tables.
#include <cmath>

#include "reference/problems.hpp"
#include "reference/solver.hpp"
#include "reference/transport.hpp"
#include "support/near.hpp"

namespace paper {
namespace {

// The largest error of -A df/dx away from the ends, for f = exp(x) times a fixed vector. The cell
// means of that f are a constant times its values, so it serves finite volumes too.
double streaming_error(bool galerkin, int cells) {
  const Basis basis(4);
  const Maxwellian state{1, {0.3, 0.2, -0.1}, 1.2};
  const Channel mesh{0, 1.0 / cells, cells, 0.4, inflow(basis, state), inflow(basis, state)};
  const Transport scheme = galerkin ? discontinuous_galerkin(basis, mesh, 3) : weno5(basis, mesh);
  const int count = static_cast<int>(scheme.points.size());
  Field f(basis.size(), count), rate(basis.size(), count);
  for (int i = 0; i < count; ++i) f.col(i) = std::exp(scheme.points[i]) * mesh.left({});
  scheme.evaluate(f, rate);
  rate += streaming_matrix(basis, mesh.drift) * f;
  return rate.middleCols(count / 3, count / 3).cwiseAbs().maxCoeff();
}

TEST_CASE("the schemes differentiate at their design orders") {
  // A cubic's slope is of third order; half an order allows for meshes this coarse.
  CHECK(std::log2(streaming_error(true, 12) / streaming_error(true, 24)) > 2.5);
  CHECK(std::log2(streaming_error(false, 12) / streaming_error(false, 24)) > 4.5);
}

TEST_CASE("the time steps are those of the paper's tables") {
  // To the three digits printed. M0 has no bearing on them.
  const Solver fourier(channel(3, 20, 0.1, 10, {{273.15}, {}, {}}, {{1092.6}, {}, {}}),
                       eta10_table());
  CHECK_NEAR(fourier.time_step(), 1.73e-7, 0.005e-7);

  burnett::cases::Problem shock = base_problem(3, 20, 0.7 * 3843.9);
  shock.velocity.centre = {(2001.4 + 535.9) / 2, 0, 0};
  shock.domain->x = {-30 * mean_free_path, 30 * mean_free_path};
  shock.domain->cells = 60;
  shock.domain->scheme = burnett::slab::Scheme::weno5;
  shock.initial = burnett::physics::SteadyShock{6.5, density, 273.15};
  CHECK_NEAR(Solver(shock, eta10_table()).time_step(), 6.47e-7, 0.005e-7);
  CHECK(std::isfinite(seconds_per_step(shock, eta10_table(), 0, 6)));
}

}  // namespace
}  // namespace paper
