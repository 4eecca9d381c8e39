foreach(topic folders names)
  burnett_add_python_tests(layout_${topic} ${topic}_test.py)
endforeach()
set_property(TEST layout_folders APPEND PROPERTY ENVIRONMENT CMAKE_COMMAND=${CMAKE_COMMAND})
