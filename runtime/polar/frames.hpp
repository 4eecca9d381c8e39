// A frame for each point of a tile, in which its gas collides.
//
// One expansion cannot resolve both a hot gas and the cold, dense layer under it. But the moments
// up to M0 about one centre and temperature determine those about any other, and the tensor serves
// them all. So a dense, slow gas collides about its own velocity, and at a temperature that its
// fastest molecules allow. Any other keeps the expansion's frame: in a wake or ahead of a shock it
// is cold, but carries a thin, hot tail that no frame of its own could hold.
#pragma once

#include <array>

#include "physics/state.hpp"
#include "polar/basis.hpp"
#include "polar/gas_kernels.hpp"

namespace burnett::polar {

struct FrameRule {
  double least_theta;  // of a frame; 1 or more leaves every point in the expansion's
  double hottest;      // the temperature of the sixth moment, over that of the frame
  double dense;        // the density at which a gas is half way between the two frames
  double fast;         // the speed, in the gas's own thermal speeds, at which it is too
};

// The means of C^2n and of (2n + 1) C^(2n-2), for n up to three. Their ratio is theta in a
// Maxwellian, and leans to the fastest molecules.
struct Spread {
  double high = 0, low = 0;
};

// For a gas whose speed, in its own thermal speeds, has that square.
physics::Maxwellian frame_for(const FrameRule& rule, const physics::Maxwellian& gas,
                              double square_speed, Spread spread);

class Frames {
 public:
  using States = TileStates;

  explicit Frames(const Basis& basis);

  // Of a tile of moments, about these velocities. It spoils the frames.
  std::array<Spread, tile> spreads(const double* moments, const States& about);
  void set(const States& frames);

  // A tile of moments goes from the expansion's frame to these, or back.
  void enter(double* moments) const { transform(entering_, moments); }
  void leave(double* moments) const { transform(leaving_, moments); }

 private:
  // For each axis, the n-th new polynomial in the old ones: [n][m <= n][point].
  using Triangles = std::array<Tiles, 3>;

  // The new ones are h_n((c - u) / sqrt(theta)); or with `powers`, (c - u)^n.
  void tabulate(const States& frames, bool powers, Triangles& triangles) const;
  void transform(const Triangles& triangles, double* moments) const;
  TileRow mean_power(int n) const;

  const Basis& basis_;
  std::array<FrameSums, 3> sums_;  // for each axis
  Triangles entering_, leaving_;
  Tiles central_;
};

}  // namespace burnett::polar
