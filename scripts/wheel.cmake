# What pip builds and puts in the package, beside the Python sources that pyproject.toml names.
add_custom_target(burnett_wheel)
install(TARGETS burnett_python DESTINATION burnett/_native)
add_dependencies(burnett_wheel burnett_python tables)
foreach(program burnett burnett-plane burnett-plane-mpi coefgen)
  if(TARGET ${program})
    add_dependencies(burnett_wheel ${program})
    install(TARGETS ${program} DESTINATION burnett/bin)
  endif()
endforeach()
install(DIRECTORY ${PROJECT_BINARY_DIR}/share/burnett/tables DESTINATION burnett/share/burnett
        OPTIONAL FILES_MATCHING PATTERN *.btab)
install(DIRECTORY data/ DESTINATION burnett/share/burnett PATTERN CMakeLists.txt EXCLUDE)
