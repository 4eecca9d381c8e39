// The JSON reports on a case and on a run. docs/results.md lists the keys.
#pragma once

#include <string>

#include "case/result.hpp"
#include "io/case.hpp"

namespace burnett::io {

// What `burnett check` prints. The case is resolved.
std::string check_text(const Case& input, const table::CollisionTable& table,
                       const cases::ProblemFigures& figures);

// summary.json.
std::string summary_text(const Case& input, const table::CollisionTable& table,
                         const cases::ProblemFigures& figures, const cases::RunResult& result);

}  // namespace burnett::io
