# Writes the definitions for apps/cli/version.hpp. Run with -DSOURCE, -DVERSION and -DOUTPUT.
if(EXISTS ${SOURCE}/.git)
  execute_process(COMMAND git describe --always --dirty --abbrev=12 --exclude=*
                  WORKING_DIRECTORY ${SOURCE} OUTPUT_VARIABLE commit
                  OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
endif()
if(NOT commit)
  set(commit unknown)
endif()
file(CONFIGURE OUTPUT ${OUTPUT} CONTENT [[
#include "apps/cli/version.hpp"

const char* const ielp::kVersion = "@VERSION@";
const char* const ielp::kCommit = "@commit@";
]])
