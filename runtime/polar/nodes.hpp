// Nodes in (v_x, v_y): speeds times angles, about the walls' rest frame. All speeds of one angle
// cross a mesh in the same order, and the jump in f at a straight wall falls between two angles.
#pragma once

#include <vector>

#include "geometry/point.hpp"

namespace burnett::polar {

// A Maxwellian narrower than the bulk of the gas, around which nodes gather.
struct Beam {
  double speed, angle;
  double width;  // its thermal speed
};

// Where nodes are needed. Their spacing is that of the bulk, or a beam's width, which grows by
// `spread` times the distance from the beam.
struct NodeLayout {
  double drift, width;  // of the bulk: its fastest velocity and its largest thermal speed
  std::vector<Beam> beams;
  double spread;
  double bulk_angle;  // the spacing of the angles that matches `width` in the speeds
  // The angles are symmetric about this direction and the one across it, if the beams are.
  double axis;
  // Gauss points in each quadrant, which suit walls along the axes; else midpoints, which suit any.
  bool by_quadrant;

  // The lengths of the two ranges, in units of the local spacing.
  double speeds_needed() const;
  double angles_needed() const;
};

// The integral of g over the plane is sum_as angle_weights[a] speed_weights[s] g.
struct Nodes {
  // The number of angles is a multiple of four.
  Nodes(const NodeLayout& layout, int speed_count, int angle_count);

  std::vector<double> speeds, speed_weights;
  std::vector<geometry::Point> directions;  // anticlockwise
  std::vector<double> angle_weights;
};

}  // namespace burnett::polar
