find_package(doctest REQUIRED)

add_library(test_support STATIC support/main.cpp)
target_include_directories(test_support PUBLIC .)
target_link_libraries(test_support PUBLIC doctest::doctest)
target_compile_definitions(test_support PUBLIC
  BURNETT_SOURCE_DIR="${PROJECT_SOURCE_DIR}" BURNETT_BINARY_DIR="${PROJECT_BINARY_DIR}")

# Tests keep away from the user's own tables and cache, and do not spin against each other.
set(BURNETT_TEST_ENVIRONMENT
  OMP_WAIT_POLICY=passive
  BURNETT_TABLE_PATH=${PROJECT_BINARY_DIR}/share/burnett/tables
  BURNETT_CACHE=${PROJECT_BINARY_DIR}/test-cache
  XDG_DATA_HOME=${PROJECT_BINARY_DIR}/test-home)

# burnett_add_tests(NAME SOURCES ... LIBRARIES ...): the doctest program test_NAME, run by CTest.
function(burnett_add_tests name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(test_${name} ${arg_SOURCES})
  target_link_libraries(test_${name} PRIVATE test_support ${arg_LIBRARIES})
  # The tests' time goes into the libraries, so optimising their own code only slows the build.
  target_compile_options(test_${name} PRIVATE -O1)
  add_test(NAME ${name} COMMAND test_${name})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${BURNETT_TEST_ENVIRONMENT}" TIMEOUT 1200)
endfunction()

# Every folder with a CMakeLists.txt holds tests.
file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(list IN LISTS lists)
  get_filename_component(folder ${list} DIRECTORY)
  add_subdirectory(${folder})
endforeach()
