target_sources(burnett_core PRIVATE problem.cpp)
