foreach(topic accuracy diagnostics faults finished resume run schema sweep two_states)
  burnett_add_python_tests(cli_${topic} ${topic}_test.py)
endforeach()
