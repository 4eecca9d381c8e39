// The JSON reports on a case and on a run. docs/results.md lists the keys.
#pragma once

#include <string>

#include "case/result.hpp"
#include "io/case.hpp"

namespace burnett::io {

// The parts that a planar run's summary has too.
void add_warnings_and_table(Json& report, base::Diagnostics all,
                            const base::Diagnostics& later_warnings,
                            const physics::GasTables& tables,
                            const std::vector<std::string>& ids = {});
void add_error_estimate(Json& report, const std::vector<cases::ColumnError>& columns);

// What `burnett check` prints. The case is resolved.
std::string check_text(const Case& input, const physics::GasTables& table,
                       const cases::ProblemFigures& figures);

// summary.json.
std::string summary_text(const Case& input, const physics::GasTables& table,
                         const cases::ProblemFigures& figures, const cases::RunResult& result);

}  // namespace burnett::io
