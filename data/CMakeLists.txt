# The shipped tables (target `tables`), and those that only the tests need (`test_tables`).
add_custom_target(tables ALL)
add_custom_target(test_tables)
if(NOT BURNETT_COEFGEN)
  return()
endif()

set(degree 24)
set(tables_folder ${PROJECT_BINARY_DIR}/share/burnett/tables)
set(test_tables_folder ${PROJECT_BINARY_DIR}/test-tables)
file(MAKE_DIRECTORY ${tables_folder} ${test_tables_folder})

# add_table(TARGET NAME FLAGS...): NAME.btab, made by `coefgen generate FLAGS`, as part of TARGET.
function(add_table target name)
  set(table ${${target}_folder}/${name}.btab)
  if(BURNETT_TABLES_FROM)
    file(RELATIVE_PATH place ${PROJECT_BINARY_DIR} ${table})
    add_custom_command(OUTPUT ${table}
      COMMAND ${CMAKE_COMMAND} -E copy ${BURNETT_TABLES_FROM}/${place} ${table}
      DEPENDS ${BURNETT_TABLES_FROM}/${place}
      VERBATIM)
  else()
    # One thread each: the build tool runs them side by side.
    add_custom_command(OUTPUT ${table}
      COMMAND coefgen generate ${ARGN} --M0 ${degree} --threads 1 -o ${table}
      DEPENDS coefgen
      COMMENT "Making the collision table ${name}.btab"
      VERBATIM)
  endif()
  add_custom_target(${target}_${name} DEPENDS ${table})
  add_dependencies(${target} ${target}_${name})
endfunction()

add_table(tables hard_sphere --hard-sphere)
add_table(tables eta5 --eta 5)
add_table(tables eta10 --eta 10)

set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS gases.json)
file(READ gases.json json)
string(JSON gases GET "${json}" gases)
string(JSON count LENGTH "${gases}")
math(EXPR last "${count} - 1")
foreach(index RANGE ${last})
  string(JSON gas MEMBER "${gases}" ${index})
  string(JSON omega GET "${gases}" ${gas} omega value)
  string(JSON alpha GET "${gases}" ${gas} alpha value)
  add_table(tables ${gas} --omega ${omega} --alpha ${alpha})
endforeach()

# The VHS gas of the DSMC profiles, which has the viscosity law of eta = 10. Their VSS gas is argon.
add_table(test_tables dsmc_vhs --omega 0.7222222222222222)
