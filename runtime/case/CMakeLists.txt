burnett_add_folder(case NAMESPACE cases USES slab
  SOURCES consistency.cpp named_states.cpp problem.cpp resolution.cpp steady_state.cpp
          unlike_pairs.cpp)
burnett_optimise_lightly(burnett_case)
