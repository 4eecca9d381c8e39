option(BURNETT_FUZZ "Build libFuzzer programs for the readers (needs Clang); see tests/fuzz/run" OFF)

add_library(fuzz_targets STATIC targets.cpp ../table/fuzz_table.cpp)
target_include_directories(fuzz_targets PUBLIC ..)
target_compile_definitions(fuzz_targets PRIVATE BURNETT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
burnett_optimise_lightly(fuzz_targets)
target_link_libraries(fuzz_targets PUBLIC burnett_run)

if(BURNETT_FUZZ)
  # Everything links burnett_base, and so inherits these.
  set(sanitizers -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
  target_compile_options(burnett_base PUBLIC ${sanitizers})
  target_link_options(burnett_base PUBLIC ${sanitizers})
  foreach(reader case_file profile gas_file checkpoint table)
    add_executable(fuzz_${reader} entry.cpp)
    target_compile_definitions(fuzz_${reader} PRIVATE BURNETT_FUZZ_TARGET=${reader})
    target_link_libraries(fuzz_${reader} PRIVATE fuzz_targets -fsanitize=fuzzer)
  endforeach()
endif()
