// The part of one body's surface that faces the inside of the box.
#pragma once

#include <string_view>
#include <vector>

#include "geometry/region.hpp"

namespace burnett::geometry {

// Each piece starts where the last ended. It is a closed loop, or has both ends exactly on the box.
using Chain = std::vector<Piece>;

// Throws InputError for whatever is wrong with the body alone.
std::vector<Chain> chains_of(const Box& box, const Body& body, int boundary);

// An InputError that starts with the body's name.
[[noreturn]] void refuse_body(const Body& body, std::string_view fault);

}  // namespace burnett::geometry
