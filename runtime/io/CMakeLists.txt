# data/gases.json becomes a table in the library.
set(gases_file ${PROJECT_SOURCE_DIR}/data/gases.json)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${gases_file})
file(READ ${gases_file} document)
string(JSON gases GET "${document}" gases)
string(JSON count LENGTH "${gases}")
math(EXPR last "${count} - 1")
set(named_gas_rows "")
foreach(index RANGE ${last})
  string(JSON name MEMBER "${gases}" ${index})
  set(row "\"${name}\"")
  foreach(constant omega alpha mass diameter reference_temperature)
    string(JSON value GET "${gases}" ${name} ${constant} value)
    string(APPEND row ", ${value}")
  endforeach()
  string(APPEND named_gas_rows "      {${row}},\n")
endforeach()
configure_file(named_gases.cpp.in named_gases.cpp @ONLY)

burnett_add_folder(io USES case
  SOURCES case_node.cpp case_parts.cpp checkpoint.cpp gas_law.cpp json_text.cpp
          profile_columns.cpp profile_csv.cpp
          read_boundary.cpp read_case.cpp read_gas.cpp read_initial.cpp read_settings.cpp
          read_surface.cpp result_files.cpp sealed_bytes.cpp sparta_files.cpp summary.cpp
          sweep_text.cpp
          write_case.cpp ${CMAKE_CURRENT_BINARY_DIR}/named_gases.cpp)
burnett_optimise_lightly(burnett_io)
