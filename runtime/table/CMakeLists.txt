burnett_add_folder(table USES base
  SOURCES ab_initio.cpp ab_initio_curves.cpp cache.cpp circular_sums.cpp compressed.cpp
          cubic_spline.cpp folders.cpp gas_model.cpp image.cpp linearised.cpp lookup.cpp
          metadata.cpp potential.cpp potential_curve.cpp potential_file.cpp potential_tensor.cpp
          receipts.cpp table.cpp temperature_curves.cpp)
target_link_libraries(burnett_table
  PUBLIC nlohmann_json::nlohmann_json PkgConfig::ZSTD PkgConfig::XXHASH ${CMAKE_DL_LIBS}
  PRIVATE Eigen3::Eigen)
target_compile_definitions(burnett_table PRIVATE EIGEN_DONT_PARALLELIZE)
set_source_files_properties(folders.cpp
  PROPERTIES COMPILE_DEFINITIONS BURNETT_INSTALL_PREFIX="${CMAKE_INSTALL_PREFIX}")
