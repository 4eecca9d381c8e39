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

  set(visible ${name} burnett)
  foreach(used IN LISTS arg_USES)
    if(NOT TARGET burnett_${used})
      message(FATAL_ERROR "${name}/ may not use ${used}/, which comes after it")
    endif()
    target_link_libraries(${target} PUBLIC burnett_${used})
    get_target_property(theirs burnett_${used} BURNETT_VISIBLE)
    list(APPEND visible ${theirs})
  endforeach()
  list(REMOVE_DUPLICATES visible)
  set_target_properties(${target} PROPERTIES BURNETT_VISIBLE "${visible}")

  if(NOT arg_NAMESPACE)
    set(arg_NAMESPACE ${name})
  endif()
  set(check ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/check_folder.cmake)
  file(GLOB files CONFIGURE_DEPENDS *.cpp *.hpp)
  list(JOIN visible "|" pattern)
  add_custom_command(OUTPUT checked
    COMMAND ${CMAKE_COMMAND} -DFOLDER=${CMAKE_CURRENT_SOURCE_DIR} -DVISIBLE=${pattern}
            -DNAMESPACE=${arg_NAMESPACE} -P ${check}
    COMMAND ${CMAKE_COMMAND} -E touch checked
    DEPENDS ${files} ${check} CMakeLists.txt
    COMMENT "Checking what ${name}/ includes"
    VERBATIM)
  target_sources(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/checked)
endfunction()

# No run spends its time in this target, and full optimisation would double the time to compile.
function(burnett_optimise_lightly target)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endfunction()
