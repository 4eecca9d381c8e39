#include "slab/streaming.hpp"

#include "slab/mesh.hpp"
#include "slab/sweep.hpp"
#include "support/near.hpp"
#include "support/velocity.hpp"

using namespace burnett;

namespace {

numerics::Field random_field(const velocity::MixtureBasis& basis, const slab::Grid& grid) {
  std::mt19937 random(5);
  numerics::Field g(grid.points(), basis.stride());
  for (int point = 0; point < g.points(); ++point) {
    std::ranges::copy(random_state(basis.basis(), random), g[point]);
  }
  return g;
}

slab::End exterior(const velocity::MixtureBasis& basis, const walls::Boundary& boundary) {
  const physics::GasProperties gas(physics::Gas{table::GasModel::inverse_power_law(10), 6.63e-26,
                                                273.15, physics::Gas::Measure::diameter, 4e-10},
                                   shipped_table());
  return {boundary, basis, gas, physics::Scaling(gas, {1, 300}, {})};
}

slab::End wall_end(const velocity::MixtureBasis& basis, double inward, double accommodation) {
  return exterior(basis,
                  {"",
                   {inward, 0, 0},
                   physics::Wall{{390.0}, {}, {}, physics::Surface::maxwell(accommodation)}});
}

slab::End vacuum(const velocity::MixtureBasis& basis) {
  return exterior(basis, {"", {1, 0, 0}, walls::Reservoir{}});
}

slab::End periodic(const velocity::MixtureBasis& basis) {
  return exterior(basis, {"", {1, 0, 0}, walls::Periodic{}});
}

}  // namespace

TEST_CASE("a refined mesh is finest at its foci, and doubling the cells halves each") {
  const std::vector<slab::Focus> foci = {{0, 0.01}, {2, 0.01}};
  const std::vector<double> coarse = slab::mesh_faces(0, 2, 10, foci),
                            fine = slab::mesh_faces(0, 2, 20, foci);
  for (int i = 0; i <= 10; ++i) {
    CHECK_NEAR(coarse[i], fine[2 * i], 1e-14);
    CHECK_NEAR(coarse[i], 2 - coarse[10 - i], 1e-14);
  }
  CHECK(coarse[1] < (coarse[5] - coarse[4]) / 10);
}

TEST_CASE("streaming is conservative, and the same however the cells are divided") {
  const velocity::MixtureBasis basis(
      {velocity::BasisKind::burnett, physics::Symmetry::axial, 4, 9});
  for (const slab::Scheme scheme : {slab::Scheme::dg, slab::Scheme::weno5, slab::Scheme::muscl}) {
    for (const int cells : {1, 2, 9}) {
      const slab::Grid grid(slab::mesh_faces(0, 1, cells, {{0, 0.2}}), scheme, 2);
      const numerics::Field g = random_field(basis, grid);
      for (const auto& ends : {std::array{periodic(basis), periodic(basis)},
                               std::array{wall_end(basis, 1, 0.7), vacuum(basis)}}) {
        slab::Streaming streaming(basis, grid, 0, ends);
        numerics::Field whole(g.points(), g.stride()), pieces = whole,
                                                       workspace = streaming.make_workspace();
        streaming.add(0, cells, g, whole.data(), workspace);
        for (int cell = 0; cell < cells; ++cell) {
          workspace = streaming.make_workspace();
          streaming.add(cell, cell + 1, g, pieces[cell * grid.element().points], workspace);
        }
        CHECK(largest_difference({whole.data(), whole.size()}, {pieces.data(), pieces.size()}) ==
              0);

        for (int j = 0; j < basis.unknowns(); ++j) {
          double total = 0;
          for (int point = 0; point < g.points(); ++point) {
            total += grid.weight(point) * whole[point][j];
          }
          CHECK_NEAR(total, streaming.end_flux(0)[j] - streaming.end_flux(1)[j], 2e-14);
        }
      }
    }
  }
}

TEST_CASE("a sweep inverts damped streaming, with specular walls too") {
  const velocity::MixtureBasis basis(
      {velocity::BasisKind::burnett, physics::Symmetry::axial, 4, 10});
  for (const int degree : {0, 3, 6}) {
    const slab::Grid grid(slab::mesh_faces(0, 1, 5, {{0, 0.1}}), slab::Scheme::dg, degree);
    const numerics::Field r = random_field(basis, grid);
    std::vector<double> damping(r.points());
    for (int point = 0; point < r.points(); ++point) damping[point] = 1 + 3 * grid.x(point);

    const auto check = [&](double drift, const std::array<slab::End, 2>& ends) {
      slab::Streaming streaming(basis, grid, drift, ends);
      numerics::Field d = r, left_over = r, workspace = streaming.make_workspace();
      slab::Sweep(basis, grid, streaming, damping).solve(d);
      streaming.add(0, grid.cells(), d, left_over.data(), workspace);
      for (int point = 0; point < r.points(); ++point) {
        for (int j = 0; j < r.stride(); ++j) left_over[point][j] -= damping[point] * d[point][j];
      }
      CHECK(largest_magnitude({left_over.data(), left_over.size()}) <
            1e-11);  // the operator's norm is 10^4
    };
    on_every_target([&] {
      check(0.7, {vacuum(basis), vacuum(basis)});
      check(0, {wall_end(basis, 1, 0), vacuum(basis)});
      check(0, {wall_end(basis, 1, 0), wall_end(basis, -1, 0)});
    });
  }
}
