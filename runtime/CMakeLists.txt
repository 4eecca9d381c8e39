# base/ and table/: all of the runtime that coefgen links.
add_library(burnett_table STATIC)
target_include_directories(burnett_table PUBLIC . include)
target_compile_definitions(burnett_table PRIVATE BURNETT_VERSION="${PROJECT_VERSION}")
target_link_libraries(burnett_table
  PUBLIC fmt::fmt nlohmann_json::nlohmann_json PkgConfig::ZSTD PkgConfig::XXHASH)

# Everything else, but for the command line.
add_library(burnett_core STATIC)
target_compile_definitions(burnett_core PUBLIC EIGEN_DONT_PARALLELIZE)
target_link_libraries(burnett_core PUBLIC burnett_table Eigen3::Eigen OpenMP::OpenMP_CXX PkgConfig::HWY)

add_subdirectory(base)
add_subdirectory(table)
add_subdirectory(simd)
add_subdirectory(velocity)
add_subdirectory(collision)
add_subdirectory(space)
add_subdirectory(solve)
add_subdirectory(io)
add_subdirectory(api)
add_subdirectory(cli)
