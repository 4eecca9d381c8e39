# The Python package. It is laid out like an installed tree, since the runtime looks for its tables
# and programs one folder above its own: burnett/_native/core.so, burnett/bin and burnett/share.
Python_add_library(burnett_python MODULE WITH_SOABI jobs.cpp module.cpp table_stamp.cpp)
burnett_check_folder(burnett_python python burnett::python api)
burnett_optimise_lightly(burnett_python)
target_link_libraries(burnett_python PRIVATE burnett_api pybind11::headers)
target_link_options(burnett_python PRIVATE
  LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
set(tree ${PROJECT_BINARY_DIR}/python)
set_target_properties(burnett_python PROPERTIES
  OUTPUT_NAME core LIBRARY_OUTPUT_DIRECTORY ${tree}/burnett/_native
  LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)

# With build/python in PYTHONPATH, the package works from the build folder.
file(MAKE_DIRECTORY ${tree}/burnett/_native)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.py *.pyi *.typed)
foreach(source IN LISTS sources)
  get_filename_component(folder ${tree}/${source} DIRECTORY)
  file(MAKE_DIRECTORY ${folder})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${source} ${tree}/${source} SYMBOLIC)
endforeach()
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/scripts/burnett_plot ${tree}/burnett_plot SYMBOLIC)
file(CREATE_LINK ${PROJECT_BINARY_DIR}/bin ${tree}/burnett/bin SYMBOLIC)
set(data ${tree}/burnett/share/burnett)
file(MAKE_DIRECTORY ${data})
file(CREATE_LINK ${PROJECT_BINARY_DIR}/share/burnett/tables ${data}/tables SYMBOLIC)
foreach(name cases reference gases.json case.schema.json)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/data/${name} ${data}/${name} SYMBOLIC)
endforeach()
