# The shipped tables (target `tables`), and those that only the tests need (`test_tables`).
add_custom_target(tables ALL)
add_custom_target(test_tables)
if(NOT BURNETT_COEFGEN)
  return()
endif()

set(tables_folder ${PROJECT_BINARY_DIR}/share/burnett/tables)
set(test_tables_folder ${PROJECT_BINARY_DIR}/test-tables)
file(MAKE_DIRECTORY ${tables_folder} ${test_tables_folder})

# add_table(TARGET NAME DEGREE FLAGS...): NAME.btab, made by `coefgen generate FLAGS`, as part of TARGET.
function(add_table target name degree)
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

add_table(tables hard_sphere 24 --hard-sphere)
add_table(tables eta5 24 --eta 5)
add_table(tables eta10 24 --eta 10)
add_table(tables lennard_jones 24 --lennard-jones)

set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS gases.json)
file(READ gases.json json)
string(JSON gases GET "${json}" gases)
string(JSON count LENGTH "${gases}")
math(EXPR last "${count} - 1")
set(earlier "")
foreach(index RANGE ${last})
  string(JSON gas MEMBER "${gases}" ${index})
  foreach(constant omega alpha mass)
    string(JSON ${gas}_${constant} GET "${gases}" ${gas} ${constant} value)
  endforeach()
  add_table(tables ${gas} 24 --omega ${${gas}_omega} --alpha ${${gas}_alpha})
  add_table(tables ab_initio_${gas} 24 --ab-initio ${gas})
  foreach(other IN LISTS earlier)
    # A pair takes four times the room of one gas. Those with helium need the highest degree.
    set(degree 20)
    if("${other}-${gas}" MATCHES "helium")
      set(degree 24)
    endif()
    add_table(tables ${other}-${gas} ${degree} --omega ${${other}_omega},${${gas}_omega}
      --alpha ${${other}_alpha},${${gas}_alpha} --masses ${${other}_mass},${${gas}_mass})
    add_table(tables ab_initio_${other}-${gas} 24 --ab-initio ${other}-${gas})
  endforeach()
  list(APPEND earlier ${gas})
endforeach()

# The VHS gas of the DSMC profiles, which has the viscosity law of eta = 10. Their VSS gas is argon.
add_table(test_tables dsmc_vhs 24 --omega 0.7222222222222222)
add_table(test_tables hard_sphere_ratio1 16 --hard-sphere --mass-ratio 1)
add_table(test_tables hard_sphere_ratio2 20 --hard-sphere --mass-ratio 2)
add_table(test_tables hard_sphere_ratio4 20 --hard-sphere --mass-ratio 4)
add_table(test_tables hard_sphere_ratio10 16 --hard-sphere --mass-ratio 10)
