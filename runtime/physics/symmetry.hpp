// What a distribution of velocities is known to be symmetric under.
#pragma once

namespace burnett::physics {

// axial: about x, so m = 0 only. mirror: in z, so cosines only. nearly_axial: an axial gas
// and its linear response to a push along y, so the cosines with m <= 1.
enum class Symmetry { axial, mirror, none, nearly_axial };

inline const char* symmetry_name(Symmetry symmetry) {
  return symmetry == Symmetry::axial ? "axial" : symmetry == Symmetry::none ? "none" : "mirror";
}

}  // namespace burnett::physics
