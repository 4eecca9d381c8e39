# The paper's algorithm, literally, with the same optimisation as the runtime.
add_library(paper_reference STATIC
  basis.cpp boundary.cpp collisions.cpp quadrature.cpp solver.cpp transport.cpp)
target_include_directories(paper_reference PUBLIC ..)
target_link_libraries(paper_reference PUBLIC burnett_run)

burnett_add_tests(reference SLOW
  SOURCES agreement_test.cpp flows_test.cpp formulas_test.cpp LIBRARIES paper_reference)
add_dependencies(test_reference tables)
