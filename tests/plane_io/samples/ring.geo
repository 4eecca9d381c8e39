// A quarter of a ring from radius 1 to 2: triangles in one half, and quadrilaterals of the other
// orientation in the other. The .msh files beside it come from
//   gmsh -2 -order 2 -format msh22|msh41 [-bin] ring.geo
s = Sqrt(0.5);
Point(1) = {0, 0, 0};
Point(2) = {1, 0, 0}; Point(3) = {s, s, 0}; Point(4) = {0, 1, 0};
Point(5) = {2, 0, 0}; Point(6) = {2 * s, 2 * s, 0}; Point(7) = {0, 2, 0};
Circle(1) = {2, 1, 3}; Circle(2) = {3, 1, 4}; Circle(3) = {5, 1, 6}; Circle(4) = {6, 1, 7};
Line(5) = {2, 5}; Line(6) = {3, 6}; Line(7) = {4, 7};
Curve Loop(1) = {5, 3, -6, -1}; Plane Surface(1) = {1};
Curve Loop(2) = {2, 7, -4, -6}; Plane Surface(2) = {2};
Transfinite Curve {1:7} = 3;
Transfinite Surface {1, 2};
Recombine Surface {2};
Physical Curve("Inner <rotor> & co", 1) = {1, 2};
Physical Curve("stator", 2) = {3, -4};
Physical Curve(7) = {5, 7};
Physical Curve("seam", 8) = {6};
Physical Surface("gas", 1) = {1, 2};
Physical Surface("first half", 2) = {1};
