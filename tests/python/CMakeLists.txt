if(NOT TARGET burnett_python)
  return()
endif()
set(BURNETT_PYTHON ${Python_EXECUTABLE})
foreach(name run input process planar collisions manual)
  burnett_add_python_tests(python_${name} python_${name}_test.py)
  set_property(TEST python_${name} PROPERTY ENVIRONMENT_MODIFICATION
    PYTHONPATH=path_list_prepend:${PROJECT_BINARY_DIR}/python)
endforeach()
