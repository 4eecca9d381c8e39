burnett_add_folder(policy USES case
  SOURCES degree_defaults.cpp domain_defaults.cpp error_model.cpp refinement.cpp
          expansion.cpp given.cpp guard.cpp plan.cpp resolve.cpp shock_size.cpp survey.cpp
          gas_doubts.cpp real_viscosity.cpp tuning.cpp
          forcing.cpp linear_tail.cpp real_walls.cpp rough_flow.cpp)
burnett_optimise_lightly(burnett_policy)
