foreach(topic accuracy diagnostics faults finished gases resume run schema sweep transport
    two_states)
  burnett_add_python_tests(cli_${topic} ${topic}_test.py)
endforeach()
