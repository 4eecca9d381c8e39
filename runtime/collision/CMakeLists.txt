burnett_add_folder(collision USES velocity
  SOURCES coefficient_operator.cpp colliding_gas.cpp
          contraction.cpp gaunt.cpp kernels.cpp operator.cpp plain.cpp)
