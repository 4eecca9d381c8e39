foreach(topic paper defaults planar_flows real_gases verdict)
  burnett_add_python_tests(flows_${topic} ${topic}_test.py)
endforeach()
burnett_add_python_tests(flows_micro_flows micro_flows_test.py)

add_custom_target(flows_tables ALL)
add_dependencies(flows_tables tables test_tables)
