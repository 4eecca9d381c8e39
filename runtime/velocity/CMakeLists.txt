target_sources(burnett_core PRIVATE basis.cpp gauss.cpp maxwellian.cpp moments.cpp wall.cpp)
