// Planar case files in and out. docs/cases.md describes them.
#pragma once

#include <string>
#include <vector>

#include "io/case.hpp"
#include "io/case_node.hpp"
#include "plane_io/problem.hpp"

namespace burnett::plane_io {

struct Case {
  std::string name;
  Problem problem;
  base::Diagnostics warnings;
};

// As io::read_case. It reads the files of the mesh and the bodies too, and makes every check that
// needs no mesh to be made.
Case read_case(const io::CaseText& text, const std::vector<std::string>& overrides = {});

// From a whole case, whose other keys it ignores.
Settings read_settings(const io::CaseNode& root, const physics::Mixture& gas);

// A document that reads back to the same problem, bit for bit, from any folder.
io::Json case_json(const Case& input);

// As cases::temperature_span().
table::TemperatureRange temperature_span(const Problem& problem);

// Of the shape of the domain, as its files gave it.
std::string geometry_hash(const Problem& problem);

}  // namespace burnett::plane_io
