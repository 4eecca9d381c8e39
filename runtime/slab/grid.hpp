// The space points of a scheme on a mesh.
//
// DG holds values at the Gauss points of each cell, which makes its mass matrix diagonal. The
// finite volume schemes hold one value a cell, at its centre. As the flux is linear, the
// conservative differences are the same for point values as for cell averages; reading them as
// point values makes one collision term a cell exact, and so keeps WENO at fifth order on a uniform
// mesh.
#pragma once

#include <span>
#include <vector>

#include "slab/scheme.hpp"

namespace burnett::slab {

// One cell of unit length. For its values g and the fluxes through its faces,
//   dg_i/dt = speed sum_j volume[i][j] g_j + lift[0][i] flux_left - lift[1][i] flux_right.
struct Element {
  explicit Element(int degree);

  int points;
  std::vector<double> nodes, weights;
  std::vector<double> volume;
  std::vector<double> trace[2], lift[2];  // left, right; a face's value is sum_i trace[i] g_i
};

class Grid {
 public:
  // The degree counts for DG only.
  Grid(std::vector<double> faces, Scheme scheme, int degree);

  Scheme scheme() const { return scheme_; }
  const Element& element() const { return element_; }
  int cells() const { return static_cast<int>(faces_.size()) - 1; }
  int points() const { return static_cast<int>(x_.size()); }

  const std::vector<double>& faces() const { return faces_; }
  double width(int cell) const { return faces_[cell + 1] - faces_[cell]; }
  double length() const { return faces_.back() - faces_.front(); }
  double x(int point) const { return x_[point]; }
  // Of the quadrature whose totals the scheme conserves.
  double weight(int point) const { return weights_[point]; }

  // The distance that the CFL number refers to: the least width, or for DG the least gap between
  // Lobatto nodes, as in the paper.
  double courant_length() const;

  // The value at x is sum_k weights[k] g[first + k]. Beyond an end, it is the value at that end.
  struct Stencil {
    int first;
    std::vector<double> weights;
  };
  // To the order of the scheme. DG takes the mean of both sides at a face.
  Stencil interpolation(double x) const;
  // Between the two nearest points, with no negative weight.
  Stencil linear_interpolation(double x) const;

 private:
  Stencil through(int first, int count, double x) const;
  Stencil around(int count, double x) const;

  std::vector<double> faces_;
  Scheme scheme_;
  Element element_;
  std::vector<double> x_, weights_;
};

}  // namespace burnett::slab
