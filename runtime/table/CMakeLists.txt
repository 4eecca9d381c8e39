burnett_add_folder(table USES base
  SOURCES ab_initio.cpp potential.cpp cache.cpp compressed.cpp folders.cpp gas_model.cpp image.cpp lookup.cpp metadata.cpp
          table.cpp)
target_link_libraries(burnett_table
  PUBLIC nlohmann_json::nlohmann_json PkgConfig::ZSTD PkgConfig::XXHASH ${CMAKE_DL_LIBS})
set_source_files_properties(folders.cpp
  PROPERTIES COMPILE_DEFINITIONS BURNETT_INSTALL_PREFIX="${CMAKE_INSTALL_PREFIX}")
