target_sources(burnett_core PRIVATE
  coefficient_operator.cpp contraction.cpp gaunt.cpp kernels.cpp operator.cpp plain.cpp)
