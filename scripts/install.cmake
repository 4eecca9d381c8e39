# The installed tree and the Debian packages.
#
# The folders are fixed, not GNUInstallDirs': the programs and the library find the tables at
# ../share/burnett from where they are, which is what lets the tree be moved.
include(CMakePackageConfigHelpers)

# All that is installed, without the tests.
add_custom_target(burnett_product)
add_dependencies(burnett_product burnett burnett_runtime tables)

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME main)
if(BURNETT_PLANE)
  add_dependencies(burnett_product burnett-plane burnett-plane-mpi)
  install(TARGETS burnett-plane burnett-plane-mpi DESTINATION bin COMPONENT plane)
endif()

install(TARGETS burnett DESTINATION bin)
install(PROGRAMS ${PROJECT_BINARY_DIR}/bin/burnett-plot DESTINATION bin)
install(DIRECTORY scripts/burnett_plot DESTINATION share/burnett/python
        FILES_MATCHING PATTERN *.py PATTERN __pycache__ EXCLUDE)
if(BURNETT_COEFGEN)
  install(TARGETS coefgen DESTINATION bin)
  install(DIRECTORY ${PROJECT_BINARY_DIR}/share/burnett/tables DESTINATION share/burnett
          FILES_MATCHING PATTERN *.btab)
else()
  install(DIRECTORY DESTINATION share/burnett/tables)
endif()
install(DIRECTORY data/ DESTINATION share/burnett PATTERN CMakeLists.txt EXCLUDE)
install(FILES README.md CITATION.cff DESTINATION share/doc/burnett OPTIONAL)
install(DIRECTORY docs DESTINATION share/doc/burnett)

install(TARGETS burnett_runtime EXPORT Burnett DESTINATION lib)
install(DIRECTORY runtime/include/burnett DESTINATION include)
install(EXPORT Burnett NAMESPACE burnett:: FILE BurnettConfig.cmake DESTINATION lib/cmake/Burnett)
write_basic_package_version_file(BurnettConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/BurnettConfigVersion.cmake DESTINATION lib/cmake/Burnett)
configure_file(scripts/burnett.pc.in burnett.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/burnett.pc DESTINATION lib/pkgconfig)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_SOURCE_GENERATOR "")
  set(CPACK_PACKAGE_NAME burnett)
  set(CPACK_PACKAGE_CONTACT "The Burnett maintainers")
  set(CPACK_PACKAGE_DESCRIPTION
    "Shock waves and flows between walls in a monatomic gas, by Hu and Cai's Burnett
spectral method. With the programs, collision tables, the library and the manual.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  # A package for each component, so that only the planar one brings in PETSc and MPI.
  set(CPACK_DEB_COMPONENT_INSTALL ON)
  set(CPACK_DEBIAN_MAIN_PACKAGE_NAME burnett)
  set(CPACK_DEBIAN_MAIN_DESCRIPTION "${CPACK_PACKAGE_DESCRIPTION}")
  set(CPACK_DEBIAN_MAIN_PACKAGE_DEPENDS "python3 (>= 3.9), python3-matplotlib (>= 3.6)")
  set(CPACK_DEBIAN_MAIN_PACKAGE_SUGGESTS burnett-plane)
  set(CPACK_DEBIAN_PLANE_PACKAGE_NAME burnett-plane)
  set(CPACK_DEBIAN_PLANE_DESCRIPTION "The program to which burnett hands planar flows.")
  set(CPACK_DEBIAN_PLANE_PACKAGE_DEPENDS "burnett (= ${PROJECT_VERSION}), gmsh, openmpi-bin")
  set(CPACK_DEBIAN_PLANE_PACKAGE_RECOMMENDS libopenblas0-serial)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
  include(CPack)
endif()
