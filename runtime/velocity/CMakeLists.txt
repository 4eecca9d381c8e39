burnett_add_folder(velocity USES physics
  SOURCES acceleration.cpp acceleration_kernel.cpp basis.cpp circular_means.cpp gradient_source.cpp
          local_functions.cpp local_kernel.cpp maxwellian.cpp mixture_basis.cpp moments.cpp transfer.cpp)
