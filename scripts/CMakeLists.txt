# The build folder has the layout of an installed tree, so burnett-plot finds its modules in both.
configure_file(burnett-plot ${PROJECT_BINARY_DIR}/bin/burnett-plot @ONLY)
file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} burnett_plot/*.py)
foreach(module IN LISTS modules)
  configure_file(${module} ${PROJECT_BINARY_DIR}/share/burnett/python/${module} COPYONLY)
endforeach()
