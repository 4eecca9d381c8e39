// The term -A df/dx on a uniform mesh, by the paper's two schemes.
#pragma once

#include <functional>
#include <vector>

#include "reference/basis.hpp"
#include "reference/boundary.hpp"

namespace paper {

// A column of coefficients for each point in space.
using Field = Eigen::MatrixXcd;

struct Channel {
  double start, width;  // of the first cell
  int cells;
  double drift;  // ubar_x
  Ghost left, right;
};

struct Transport {
  std::vector<double> points;
  double time_step;  // the paper's
  std::function<void(const Field& f, Field& rate)> evaluate;
};

// Nodal discontinuous Galerkin at the Gauss points, with the upwind flux.
Transport discontinuous_galerkin(const Basis& basis, const Channel& channel, int degree);

// Finite volumes with the HLL flux, and WENO5 on the real and imaginary part of each coefficient.
Transport weno5(const Basis& basis, const Channel& channel);

}  // namespace paper
