burnett_add_python_tests(install install_test.py)
set_property(TEST install APPEND PROPERTY ENVIRONMENT CMAKE_COMMAND=${CMAKE_COMMAND})
