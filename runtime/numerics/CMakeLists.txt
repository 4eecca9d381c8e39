burnett_add_folder(numerics USES base simd
  SOURCES dense.cpp gauss.cpp lagrange.cpp vectors.cpp)
target_link_libraries(burnett_numerics PUBLIC Eigen3::Eigen)
target_compile_definitions(burnett_numerics PUBLIC EIGEN_DONT_PARALLELIZE)
