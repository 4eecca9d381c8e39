find_package(doctest REQUIRED)

add_library(test_support STATIC support/main.cpp)
burnett_optimise_lightly(test_support)
target_include_directories(test_support PUBLIC .)
target_link_libraries(test_support PUBLIC doctest::doctest)
target_compile_definitions(test_support PUBLIC
  BURNETT_SOURCE_DIR="${PROJECT_SOURCE_DIR}" BURNETT_BINARY_DIR="${PROJECT_BINARY_DIR}")

# Tests keep away from the user's own tables and cache, and do not spin against each other.
set(BURNETT_TEST_ENVIRONMENT
  OMP_WAIT_POLICY=passive
  BURNETT_TABLE_PATH=${PROJECT_BINARY_DIR}/share/burnett/tables:${PROJECT_BINARY_DIR}/test-tables
  BURNETT_CACHE=${PROJECT_BINARY_DIR}/test-cache
  XDG_DATA_HOME=${PROJECT_BINARY_DIR}/test-home)

# Archer tells the thread sanitizer where OpenMP synchronises. Without it, every join is a race.
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize=thread")
  get_filename_component(openmp_folder ${OpenMP_omp_LIBRARY} DIRECTORY)
  find_library(BURNETT_ARCHER archer HINTS ${openmp_folder} REQUIRED)
  list(APPEND BURNETT_TEST_ENVIRONMENT OMP_TOOL_LIBRARIES=${BURNETT_ARCHER})
endif()

# The programs of the CTest labels `unit` and `threaded`, which the presets `checked` and `threads`
# build and run under the sanitizers.
add_custom_target(unit_tests)
add_custom_target(threaded_tests)
add_dependencies(unit_tests tables)
add_dependencies(threaded_tests tables)

# burnett_add_tests(NAME [THREADED] [SLOW] SOURCES ... LIBRARIES ...): the doctest program test_NAME,
# run by CTest. THREADED says that it starts threads. The sanitizers run some thirty times slower, so
# their builds leave out a SLOW program, and the cases marked `* doctest::test_suite("slow")`.
function(burnett_add_tests name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "THREADED;SLOW" "" "SOURCES;LIBRARIES")
  add_executable(test_${name} ${arg_SOURCES})
  target_link_libraries(test_${name} PRIVATE test_support ${arg_LIBRARIES})
  # The tests' time goes into the libraries, so optimising their own code only slows the build.
  burnett_optimise_lightly(test_${name})
  add_test(NAME ${name} COMMAND test_${name} --test-suite-exclude=$<IF:$<CONFIG:Debug>,slow,none>)
  set_tests_properties(${name} PROPERTIES
    ENVIRONMENT "${BURNETT_TEST_ENVIRONMENT}" TIMEOUT 1200)
  if(NOT arg_SLOW)
    add_dependencies(unit_tests test_${name})
    set_property(TEST ${name} APPEND PROPERTY LABELS unit)
  endif()
  if(arg_THREADED)
    add_dependencies(threaded_tests test_${name})
    set_property(TEST ${name} APPEND PROPERTY LABELS threaded)
  endif()
endfunction()

# The python3 first on the PATH need not be the one that the system's packages are for.
function(burnett_python_has_modules result python)
  execute_process(COMMAND ${python} -c "import matplotlib, jsonschema"
                  RESULT_VARIABLE status ERROR_QUIET)
  if(NOT status EQUAL 0)
    set(${result} FALSE PARENT_SCOPE)
  endif()
endfunction()
find_program(BURNETT_PYTHON python3 VALIDATOR burnett_python_has_modules
             DOC "A Python with matplotlib and jsonschema, for the tests")

# burnett_add_python_tests(NAME FILE): the unittest program FILE, run by CTest.
function(burnett_add_python_tests name file)
  add_test(NAME ${name} COMMAND ${BURNETT_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/${file})
  set(environment ${BURNETT_TEST_ENVIRONMENT} BURNETT_BINARY_DIR=${PROJECT_BINARY_DIR}
      PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/support:${PROJECT_SOURCE_DIR}/scripts)
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}" TIMEOUT 1200)
endfunction()

# Every folder with a CMakeLists.txt holds tests.
file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(list IN LISTS lists)
  get_filename_component(folder ${list} DIRECTORY)
  add_subdirectory(${folder})
endforeach()
