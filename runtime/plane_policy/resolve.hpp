// The defaults of a planar flow's settings. The studies of tests/flows/planar.py hold the
// constants.
#pragma once

#include "plane_policy/survey.hpp"
#include "polar/nodes.hpp"
#include "policy/resolve.hpp"

namespace burnett::plane_policy {

// The settings that bear on the error of a result.
struct Resolution {
  int M0, speeds, angles, degree, refinement;

  bool operator==(const Resolution&) const = default;
};

using Accuracy = std::map<std::string, double>;
// The residual from which on an iteration may stop, if the named columns have settled; and that at
// which it stops in any case.
double hopeful_tolerance(const Accuracy& accuracy);
double sure_tolerance(const Accuracy& accuracy);
// Whether discrete angles may show as rays, and the more so on a finer mesh.
bool may_show_rays(const Survey& survey);

policy::TableRequest table_request(const plane_io::Problem& problem);

// Fills in every setting; resolving the result again changes nothing. Throws InputError, starting
// with the key, if one conflicts with the flow.
void resolve(plane_io::Problem& problem, const Survey& survey, const physics::GasTables& table,
             base::Diagnostics& warnings);

// These take a resolved problem.
Resolution resolution_of(const plane_io::Problem& problem);
void set_resolution(plane_io::Problem& problem, const Resolution& resolution);
// In the units of that species.
polar::NodeLayout node_layout(const plane_io::Problem& problem, const Survey& survey,
                              const physics::Component& component);
// Of the rough solution that a run starts from.
Resolution start_resolution(const plane_io::Problem& problem, const Survey& survey);
// A fast, dense flow is reached through thinner ones: their mean free paths over its own, down
// to 1.
std::vector<double> rarefactions(const Survey& survey);
// With at least the nodes that its degree needs.
Resolution with_enough_nodes(Resolution resolution);

}  // namespace burnett::plane_policy
