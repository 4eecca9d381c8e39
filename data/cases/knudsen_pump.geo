// Half of a Knudsen pump: two closed chambers, joined by a narrow channel. In micrometres.
// To mesh it: gmsh -2 knudsen_pump.geo

chamber = 1.5;  // its length, and half its height
channel = 4;    // its length
gap = 0.25;     // half the channel's height

Point(1) = {-chamber, 0, 0};
Point(2) = {0, 0, 0};
Point(3) = {channel, 0, 0};
Point(4) = {channel + chamber, 0, 0};
Point(5) = {-chamber, gap, 0};
Point(6) = {0, gap, 0};
Point(7) = {channel, gap, 0};
Point(8) = {channel + chamber, gap, 0};
Point(9) = {-chamber, chamber, 0};
Point(10) = {0, chamber, 0};
Point(11) = {channel, chamber, 0};
Point(12) = {channel + chamber, chamber, 0};

// Along x.
Line(1) = {1, 2};  Line(2) = {2, 3};  Line(3) = {3, 4};
Line(4) = {5, 6};  Line(5) = {6, 7};  Line(6) = {7, 8};
Line(7) = {9, 10};  Line(8) = {11, 12};
// Along y.
Line(9) = {1, 5};  Line(10) = {2, 6};  Line(11) = {3, 7};  Line(12) = {4, 8};
Line(13) = {5, 9};  Line(14) = {6, 10};  Line(15) = {7, 11};  Line(16) = {8, 12};

Curve Loop(1) = {1, 10, -4, -9};
Curve Loop(2) = {2, 11, -5, -10};
Curve Loop(3) = {3, 12, -6, -11};
Curve Loop(4) = {4, 14, -7, -13};
Curve Loop(5) = {6, 16, -8, -15};
For block In {1:5}
  Plane Surface(block) = {block};
EndFor

// Quadrilaterals, which shrink towards the walls and the channel's mouths.
Transfinite Curve{1, 3, 4, 6, 7, 8} = 10 Using Bump 0.06;
Transfinite Curve{2, 5} = 15 Using Bump 0.03;
Transfinite Curve{9:12} = 6 Using Progression 0.5;
Transfinite Curve{13:16} = 9 Using Bump 0.06;
Transfinite Surface{1:5};
Recombine Surface{1:5};

Physical Surface("gas") = {1:5};
Physical Curve("axis") = {1:3};
Physical Curve("cold") = {9, 13, 7, 14};
Physical Curve("channel") = {5};
Physical Curve("hot") = {12, 16, 8, 15};
