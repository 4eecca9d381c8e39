target_sources(burnett_table PRIVATE gas_model.cpp)
