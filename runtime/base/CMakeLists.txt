burnett_add_folder(base
  SOURCES child_process.cpp csv_numbers.cpp csv_records.cpp file_access.cpp files.cpp
          lost_pages.cpp mapped_file.cpp text.cpp threads.cpp version.cpp)
target_link_libraries(burnett_base PUBLIC fmt::fmt OpenMP::OpenMP_CXX)
set_source_files_properties(version.cpp
  PROPERTIES COMPILE_DEFINITIONS BURNETT_VERSION="${PROJECT_VERSION}")
