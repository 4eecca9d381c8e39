# burnett_start_quickly(PROGRAM): links into it every library but C's, as far as the system has their
# archives. Loading the shared ones takes as long as solving a small flow.
option(BURNETT_QUICK_START "Link the libraries into the program burnett, so that it starts sooner" ON)

function(burnett_start_quickly program)
  if(NOT BURNETT_QUICK_START OR NOT CMAKE_CXX_COMPILER_ID STREQUAL GNU
     OR CMAKE_CXX_FLAGS MATCHES sanitize)
    return()
  endif()
  find_library(BURNETT_ZSTD_ARCHIVE libzstd.a HINTS ${ZSTD_LIBDIR})
  find_library(BURNETT_XXHASH_ARCHIVE libxxhash.a HINTS ${XXHASH_LIBDIR})
  find_library(BURNETT_GOMP_ARCHIVE libgomp.a PATHS ${CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES}
               NO_DEFAULT_PATH)
  find_library(BURNETT_STDCXX_ARCHIVE libstdc++.a PATHS ${CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES}
               NO_DEFAULT_PATH)

  # Whole, since they come before the code that needs them. The shared ones are then left unused.
  foreach(archive ${BURNETT_ZSTD_ARCHIVE} ${BURNETT_XXHASH_ARCHIVE} ${BURNETT_GOMP_ARCHIVE})
    if(archive)
      target_link_libraries(${program} PRIVATE $<LINK_LIBRARY:WHOLE_ARCHIVE,${archive}>)
    endif()
  endforeach()
  target_link_options(${program} PRIVATE LINKER:--as-needed LINKER:--gc-sections
                      LINKER:--exclude-libs,ALL)
  if(BURNETT_STDCXX_ARCHIVE AND fmt_VERSION_MAJOR EQUAL 9)
    target_sources(${program} PRIVATE ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/fmt.cpp)
    set_source_files_properties(${CMAKE_CURRENT_FUNCTION_LIST_DIR}/fmt.cpp
                                PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
    target_link_options(${program} PRIVATE -static-libstdc++ -static-libgcc)
  endif()
endfunction()
