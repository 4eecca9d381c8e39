# What was written against a release keeps working. Its folder here is frozen: never edit or
# regenerate what is in it.
foreach(topic checkpoints flags_and_files results symbols)
  burnett_add_python_tests(released_${topic} ${topic}_test.py)
endforeach()

# They expect no warning, and so get the release's shock with its argon spelt out: results_test.py
# shows that the name adds only the warning that the fit is off at that temperature.
add_executable(released_c c_program.c)
add_executable(released_cpp cpp_program.cpp)
foreach(program released_c released_cpp)
  # The current library, but none of its headers.
  target_include_directories(${program} BEFORE PRIVATE 0.1.0/include)
  target_link_libraries(${program} PRIVATE $<LINK_ONLY:burnett::runtime> m)
  add_test(NAME ${program} COMMAND ${program} ${PROJECT_SOURCE_DIR}/tests/table/fixtures/format1.btab
                                   ${CMAKE_CURRENT_SOURCE_DIR}/shock_by_constants.json)
  set_tests_properties(${program} PROPERTIES ENVIRONMENT "${BURNETT_TEST_ENVIRONMENT}" TIMEOUT 1200)
endforeach()
