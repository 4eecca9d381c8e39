target_sources(burnett_core PRIVATE
  anderson.cpp channel_estimate.cpp coarse_level.cpp coarse_space.cpp domain_defaults.cpp
  error_estimate.cpp euler.cpp expansion.cpp flow.cpp gas.cpp gas_profile.cpp guard.cpp
  initial_state.cpp mass_pin.cpp mesh_guard.cpp moving_shocks.cpp observables.cpp problem.cpp resolve.cpp
  scaling.cpp solve.cpp stall.cpp steady.cpp steady_iteration.cpp survey.cpp time_loop.cpp
  time_stepper.cpp warm_start.cpp)
