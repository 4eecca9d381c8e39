target_sources(burnett_table PRIVATE
  cache.cpp compressed.cpp folders.cpp gas_model.cpp image.cpp lookup.cpp metadata.cpp table.cpp)
target_link_libraries(burnett_table PUBLIC ${CMAKE_DL_LIBS})
set_source_files_properties(folders.cpp TARGET_DIRECTORY burnett_table
  PROPERTIES COMPILE_DEFINITIONS BURNETT_INSTALL_PREFIX="${CMAKE_INSTALL_PREFIX}")
