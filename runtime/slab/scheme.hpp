#pragma once

namespace burnett::slab {

enum class Scheme { dg, weno5, muscl };

inline constexpr int max_dg_degree = 12;

}  // namespace burnett::slab
