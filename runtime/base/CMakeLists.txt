target_sources(burnett_table PRIVATE files.cpp version.cpp)
