// What a distribution of velocities is known to be symmetric under.
#pragma once

namespace burnett::physics {

// axial: about x, so m = 0 only. mirror: in z, so cosines only.
enum class Symmetry { axial, mirror, none };

inline const char* symmetry_name(Symmetry symmetry) {
  return symmetry == Symmetry::axial ? "axial" : symmetry == Symmetry::mirror ? "mirror" : "none";
}

}  // namespace burnett::physics
