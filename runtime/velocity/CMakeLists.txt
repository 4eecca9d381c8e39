target_sources(burnett_core PRIVATE basis.cpp gauss.cpp local_functions.cpp maxwellian.cpp moments.cpp wall.cpp)
