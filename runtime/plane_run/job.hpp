// A planar case that is ready to run. All that takes or gives one is collective.
#pragma once

#include "plane_io/case.hpp"
#include "plane_output/result.hpp"
#include "plane_policy/resolve.hpp"
#include "run/table_source.hpp"

namespace burnett::plane_run {

using SharedMesh = std::shared_ptr<const geometry::Mesh>;
using plane_policy::Resolution;

struct Job {
  plane_io::Case input;  // resolved, with every warning so far
  physics::GasTables table;
  policy::TableSupply tables;
  plane_policy::Survey survey;
  SharedMesh mesh;  // before domain.refinement. A run may adapt it to the flow
  plane_output::Figures figures;
};

// Chooses the defaults, and makes the mesh unless one is given. Throws InputError for settings that
// conflict, and SystemError if the run would not fit in memory.
Job prepare(plane_io::Case input, const run::TableSource& source, SharedMesh mesh = {});

// Of that job at any resolution. Throws likewise.
plane_output::Figures checked_figures(const Job& job, const Resolution& resolution);

// The first rank makes it, for all.
SharedMesh shared_mesh(const std::function<geometry::Mesh()>& make);

}  // namespace burnett::plane_run
