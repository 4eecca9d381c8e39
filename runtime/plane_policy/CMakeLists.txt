burnett_add_folder(plane_policy USES plane plane_io policy
  SOURCES adaptation.cpp error_model.cpp given_states.cpp guard.cpp mesh_defaults.cpp plan.cpp resolve.cpp
          size.cpp survey.cpp tuning.cpp)
burnett_optimise_lightly(burnett_plane_policy)
