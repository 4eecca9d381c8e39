#include "plane_run/job.hpp"

#include <fmt/format.h>

#include "io/text.hpp"
#include "physics/transport.hpp"
#include "plane/shares.hpp"
#include "plane/world.hpp"
#include "plane_output/checkpoint.hpp"
#include "plane_policy/mesh_defaults.hpp"
#include "plane_policy/plan.hpp"
#include "plane_policy/size.hpp"
#include "run/memory.hpp"

namespace burnett::plane_run {
namespace {

constexpr const char* smaller =
    "lower domain.refinement, domain.degree or collision.M0, or give a coarser mesh";

// A probe on a curved wall may lie a little outside the mesh that stands for it.
void check_probes(const Job& job) {
  const std::vector<geometry::Point>& probes = job.input.problem.settings.at;
  if (probes.empty() || !std::holds_alternative<plane_io::MeshFile>(job.input.problem.domain))
    return;
  const plane::Grid grid(job.mesh, 1);
  const plane::Locator locator(grid);
  for (std::size_t i = 0; i < probes.size(); ++i) {
    const plane::Location nearest = locator.find(probes[i]);
    if (nearest.distance <= 0.02 * grid.shape(nearest.cell).diameter()) continue;
    throw InputError(fmt::format(
        "output.at[{}]: ({:g}, {:g}) is outside the mesh or inside a body, {:.3g} m from the gas",
        i, probes[i].x, probes[i].y, nearest.distance));
  }
}

}  // namespace

SharedMesh shared_mesh(const std::function<geometry::Mesh()>& make) {
  return std::make_shared<geometry::Mesh>(plane_output::decode_mesh(
      plane::from_first_rank([&] { return plane_output::encode_mesh(make()); })));
}

plane_output::Figures checked_figures(const Job& job, const Resolution& resolution) {
  const plane_policy::Size size =
      plane_policy::size_of(job.input.problem, job.survey, resolution, *job.mesh);
  if (size.cells > plane_io::most_cells) {
    throw InputError(fmt::format("domain.refinement: it gives {:.3g} cells, and the limit is {}",
                                 size.cells, plane_io::most_cells));
  }
  const double own = size.bytes_on_each_rank + size.shared_bytes / plane::ranks();
  const double here = own * plane::ranks_here(), available = run::available_memory();
  if (plane::on_any_rank(here > available)) {
    constexpr double mebibyte = 1 << 20;
    throw SystemError(fmt::format(
        "{}: the run needs about {:.0f} MiB of memory on this machine, and only {:.0f} MiB is "
        "available; {}, or spread the ranks over more machines",
        job.input.name, here / mebibyte, available / mebibyte, smaller));
  }
  if (size.largest_array > plane::most_shared_values()) {
    throw InputError(fmt::format("domain: the run has {:.3g} unknowns, and the limit is {:.3g}; {}",
                                 size.largest_array, plane::most_shared_values(), smaller));
  }
  const double temperature = job.input.problem.gas.species(0).reference_temperature;
  return {physics::true_viscosity(job.survey.gas, job.table, temperature),
          job.survey.gas.first_viscosity(temperature),
          job.survey.free_path,
          job.survey.knudsen(),
          size.modes,
          size.cells,
          size.points,
          own};
}

Job prepare(plane_io::Case input, const run::TableSource& source, SharedMesh mesh) {
  const run::TableSource tables = source.covering(plane_io::temperature_span(input.problem));
  return io::located(std::string(input.name), [&] {
    plane_io::Problem& problem = input.problem;
    const physics::Mixture gas = problem.gas;
    const physics::GasTables table =
        tables.tables_for(gas, plane_policy::table_request(problem), input.warnings);
    const plane_policy::Survey survey(problem, table);
    plane_policy::resolve(problem, survey, table, input.warnings);
    if (const auto* file = std::get_if<plane_io::MeshFile>(&problem.domain)) mesh = file->mesh;
    if (!mesh) mesh = shared_mesh([&] { return plane_policy::default_mesh(problem, survey); });

    Job job{std::move(input), table, tables.supply(gas), survey, mesh, {}};
    const Resolution resolution = plane_policy::resolution_of(job.input.problem);
    job.figures = checked_figures(job, resolution);
    check_probes(job);
    plane_policy::check_nodes(job.input.problem, survey, resolution);
    return job;
  });
}

}  // namespace burnett::plane_run
