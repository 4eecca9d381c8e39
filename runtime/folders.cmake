# burnett_add_folder(NAME USES folders... SOURCES files...): the library burnett_NAME.
#
# It may include the folders that it uses, and theirs; these must have been added before it. The
# build stops at any other include, and at a file in another namespace than the folder's.
function(burnett_add_folder name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "NAMESPACE" "USES;SOURCES")
  set(target burnett_${name})
  add_library(${target} STATIC ${arg_SOURCES})
  target_include_directories(${target} PUBLIC
    ${PROJECT_SOURCE_DIR}/runtime ${PROJECT_SOURCE_DIR}/runtime/include)
  if(NOT arg_NAMESPACE)
    set(arg_NAMESPACE ${name})
  endif()
  burnett_check_folder(${target} ${name} burnett::${arg_NAMESPACE} ${arg_USES})
  foreach(used IN LISTS arg_USES)
    target_link_libraries(${target} PUBLIC burnett_${used})
  endforeach()
  burnett_keep_kernels_apart(${arg_SOURCES})
endfunction()

# burnett_check_folder(TARGET NAME NAMESPACE USED...): that check, as a step of building TARGET.
function(burnett_check_folder target name namespace)
  set(visible ${name} burnett)
  foreach(used IN LISTS ARGN)
    if(NOT TARGET burnett_${used})
      message(FATAL_ERROR "${name}/ may not use ${used}/, which comes after it")
    endif()
    get_target_property(theirs burnett_${used} BURNETT_VISIBLE)
    list(APPEND visible ${theirs})
  endforeach()
  list(REMOVE_DUPLICATES visible)
  set_target_properties(${target} PROPERTIES BURNETT_VISIBLE "${visible}")

  set(check ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/check_folder.cmake)
  file(GLOB files CONFIGURE_DEPENDS *.cpp *.hpp)
  list(JOIN visible "|" pattern)
  add_custom_command(OUTPUT checked
    COMMAND ${CMAKE_COMMAND} -DFOLDER=${CMAKE_CURRENT_SOURCE_DIR} -DVISIBLE=${pattern}
            -DNAMESPACE=${namespace} -P ${check}
    COMMAND ${CMAKE_COMMAND} -E touch checked
    DEPENDS ${files} ${check} CMakeLists.txt
    COMMENT "Checking what ${name}/ includes"
    VERBATIM)
  target_sources(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/checked)
endfunction()

# A file that Highway includes again for each instruction set cannot be part of a unity build.
function(burnett_keep_kernels_apart)
  foreach(source IN LISTS ARGN)
    file(STRINGS ${source} includes_itself REGEX "^#define HWY_TARGET_INCLUDE")
    if(includes_itself)
      set_source_files_properties(${source} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
    endif()
  endforeach()
endfunction()

# No run spends its time in this target, and full optimisation would double the time to compile.
function(burnett_optimise_lightly target)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1> $<$<CONFIG:Debug>:-O0>)
endfunction()
