target_sources(burnett_table PRIVATE version.cpp)
