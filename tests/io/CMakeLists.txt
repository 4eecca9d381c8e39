burnett_add_tests(io
  SOURCES case_test.cpp checkpoint_test.cpp file_forms_test.cpp forces_and_walls_test.cpp
          gases_test.cpp mistakes_test.cpp mutation_test.cpp sweep_text_test.cpp
  LIBRARIES fuzz_targets)
# The tables of mistakes take far longer to optimise than to run.
set_source_files_properties(forces_and_walls_test.cpp gases_test.cpp mistakes_test.cpp
  PROPERTIES COMPILE_OPTIONS -O0)
