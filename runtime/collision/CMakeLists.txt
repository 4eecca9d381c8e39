burnett_add_folder(collision USES velocity
  SOURCES axial_groups.cpp coefficient_operator.cpp colliding_gas.cpp
          contraction.cpp couplings.cpp gaunt.cpp kernels.cpp
          mirror_axis.cpp operator.cpp plain.cpp)
