foreach(topic resume run schema sweep)
  burnett_add_python_tests(cli_${topic} ${topic}_test.py)
endforeach()
