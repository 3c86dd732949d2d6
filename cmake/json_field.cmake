# Prints one field of a JSON document, or "nan" for null. Run with -DJSON=TEXT and -DFIELD="KEY;KEY".
string(JSON value GET "${JSON}" ${FIELD})
string(JSON type TYPE "${JSON}" ${FIELD})
if(type STREQUAL "NULL")
  set(value nan)
endif()
execute_process(COMMAND ${CMAKE_COMMAND} -E echo "${value}")
