# Most sources are short, so most of their compile time goes to the same library headers.
set(common_headers
  <algorithm> <array> <cmath> <cstdint> <filesystem> <functional> <map> <memory> <numeric>
  <optional> <span> <sstream> <stdexcept> <string> <string_view> <vector> <fmt/format.h>)

foreach(target IN ITEMS ielp_lib ielp_io ielp_mpi ielp)
  target_precompile_headers(${target} PRIVATE ${common_headers})
endforeach()

if(IELP_BUILD_TESTS)
  # All test programs share one copy, which must be compiled with exactly their flags.
  file(CONFIGURE OUTPUT test_headers.cpp CONTENT "")
  add_library(ielp_test_headers OBJECT ${PROJECT_BINARY_DIR}/test_headers.cpp)
  target_link_libraries(ielp_test_headers PRIVATE ielp_test_support)
  target_precompile_headers(ielp_test_headers PRIVATE
    ${common_headers} <random> <gmock/gmock.h> <gtest/gtest.h>)

  get_directory_property(test_programs DIRECTORY tests BUILDSYSTEM_TARGETS)
  list(FILTER test_programs INCLUDE REGEX "^test_")
  foreach(program IN LISTS test_programs)
    target_precompile_headers(${program} REUSE_FROM ielp_test_headers)
  endforeach()
endif()
