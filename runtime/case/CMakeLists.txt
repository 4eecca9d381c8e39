burnett_add_folder(case NAMESPACE cases USES slab
  SOURCES consistency.cpp problem.cpp resolution.cpp)
burnett_optimise_lightly(burnett_case)
