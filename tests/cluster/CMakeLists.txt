# Life on a shared machine: groups, schedulers, limits, and files that change under a run.
burnett_add_tests(cluster SOURCES memory_test.cpp LIBRARIES burnett_run)

foreach(topic library permissions resources signals tables)
  burnett_add_python_tests(cluster_${topic} ${topic}_test.py)
endforeach()
