burnett_add_folder(collision USES velocity
  SOURCES axial_groups.cpp coefficient_operator.cpp colliding_gas.cpp
          contraction.cpp couplings.cpp gaunt.cpp kernels.cpp
          mirror_axis.cpp operator.cpp plain.cpp)

# These checks of pointers would make the kernels take several times as long to compile. The address
# sanitizer and the assertions find what they would.
set_source_files_properties(kernels.cpp PROPERTIES COMPILE_OPTIONS
  "$<$<CONFIG:Debug>:-fno-sanitize=null,alignment,pointer-overflow,object-size>")
