# cmake -DFOLDER=path "-DVISIBLE=a|b" -DNAMESPACE=burnett::name -P check_folder.cmake
#
# Fails if a file of the folder includes one of a folder that is not visible, or opens another
# namespace than NAMESPACE.
file(GLOB files ${FOLDER}/*.cpp ${FOLDER}/*.hpp)
foreach(file IN LISTS files)
  file(STRINGS ${file} includes REGEX "^ *# *include *\"")
  list(FILTER includes EXCLUDE REGEX "\"(${VISIBLE})/[^/]+\"")
  file(STRINGS ${file} namespaces REGEX "^namespace burnett")
  list(FILTER namespaces EXCLUDE REGEX "^namespace ${NAMESPACE}( |::)")
  foreach(line IN LISTS includes)
    message(SEND_ERROR "${file}: ${line}: this folder may use only ${VISIBLE}")
  endforeach()
  foreach(line IN LISTS namespaces)
    message(SEND_ERROR "${file}: ${line}: this folder's namespace is ${NAMESPACE}")
  endforeach()
endforeach()
