# The C++ interface, which the Python module holds too.
add_library(burnett_api STATIC collisions.cpp solution.cpp table.cpp)
burnett_check_folder(burnett_api api burnett run)
target_link_libraries(burnett_api PUBLIC burnett_run)

# burnett::runtime. It is shared, so that callers in any language need none of our dependencies.
add_library(burnett_runtime SHARED c_interface.cpp)
add_library(burnett::runtime ALIAS burnett_runtime)
add_dependencies(burnett_runtime tables)
target_link_libraries(burnett_runtime PRIVATE burnett_api)
# Asked of a project with no C++ compiler of its own, a C++ feature is an error.
target_compile_features(burnett_runtime INTERFACE $<$<BOOL:$<CXX_COMPILER_ID>>:cxx_std_20>)
target_include_directories(burnett_runtime PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/runtime/include> $<INSTALL_INTERFACE:include>)
target_link_options(burnett_runtime PRIVATE
  LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
set_target_properties(burnett_runtime PROPERTIES
  OUTPUT_NAME burnett EXPORT_NAME runtime VERSION ${PROJECT_VERSION} SOVERSION 0
  LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
