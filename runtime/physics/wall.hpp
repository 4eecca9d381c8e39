// A wall, in SI units: it slides in its own plane, and may vary in time.
#pragma once

#include <variant>
#include <vector>

#include "physics/state.hpp"
#include "physics/surface.hpp"

namespace burnett::physics {

// A number that may vary in time.
struct Signal {
  // Linear between strictly increasing times; constant before the first and after the last.
  struct Ramp {
    std::vector<double> times, values;
  };
  // mean + amplitude sin(2 pi frequency t)
  struct Wave {
    double mean, amplitude, frequency;
  };

  std::variant<double, Ramp, Wave> form = 0.0;

  double at(double time) const;
  double lowest() const;
  double highest() const;
  bool varies() const { return lowest() != highest(); }
  // The first time after this at which a ramp bends; infinite if there is none.
  double next_corner(double time) const;
  // Of a wave; else 0.
  double frequency() const;
};

struct Wall {
  Signal temperature;  // 0 if it does not accommodate, and has none
  Signal velocity_y, velocity_z;
  Surface surface{};

  double accommodation() const { return surface.accommodation(); }
  // What it emits, but for the density.
  GasState at(double time, double density) const {
    return {density, temperature.at(time), {0, velocity_y.at(time), velocity_z.at(time)}};
  }
  std::array<const Signal*, 3> signals() const { return {&temperature, &velocity_y, &velocity_z}; }
  bool varies() const { return temperature.varies() || velocity_y.varies() || velocity_z.varies(); }
};

}  // namespace burnett::physics
