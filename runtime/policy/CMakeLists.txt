burnett_add_folder(policy USES case
  SOURCES domain_defaults.cpp expansion.cpp given.cpp guard.cpp plan.cpp resolve.cpp survey.cpp
          tuning.cpp)
burnett_optimise_lightly(burnett_policy)
