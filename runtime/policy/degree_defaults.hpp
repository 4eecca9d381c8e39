// The default resolution in velocity. The studies `dsmc`, `defaults`, `sliding_defaults` and
// `whole_range` hold the constants.
#pragma once

#include <optional>
#include "base/diagnostics.hpp"

#include "case/resolution.hpp"
#include "policy/survey.hpp"

namespace burnett::policy {

// Of the tables that come with the product.
inline constexpr int shipped_degree = 24;

// The M0 that the default accuracy needs, if a table allows. The expansion must be set.
int wanted_degree(const cases::Problem& problem, const Survey& survey);

// M and the nodes a side. M0 must be set too.
int default_burnett_degree(const cases::Problem& problem, const Survey& survey,
                           base::Diagnostics& warnings);
int default_nodes(const cases::Problem& problem, const Survey& survey, int least,
                  base::Diagnostics& warnings);

// Where solve.accuracy starts for the steady method, given a problem at its default resolution. The
// defaults serve every column, and most columns need far less. Study `asked_column`.
std::optional<cases::Resolution> frugal_start(const cases::Problem& problem, const Survey& survey);

}  // namespace burnett::policy
