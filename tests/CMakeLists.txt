find_package(GTest REQUIRED)
include(GoogleTest)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(ielp_test_support STATIC ${support_sources})
target_link_libraries(ielp_test_support PUBLIC ielp_io ielp_mpi GTest::gmock GTest::gtest_main)
# Test code only drives the optimised libraries, so it is built for compile time.
target_compile_options(ielp_test_support PUBLIC -Og)
target_compile_definitions(ielp_test_support PRIVATE
  IELP_PROGRAM="$<TARGET_FILE:ielp>"
  IELP_MPIEXEC="${MPIEXEC_EXECUTABLE}"
  IELP_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

# One program for each folder of *_test.cpp files: tests/io/text becomes test_io_text.
# Labels: end_to_end for that folder, statistical for suites named *Statistics, else unit.
add_custom_target(unit_tests)
file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cpp)
foreach(source IN LISTS test_sources)
  cmake_path(GET source PARENT_PATH folder)
  string(REPLACE "/" "_" program test_${folder})
  if(NOT TARGET ${program})
    add_executable(${program})
    target_link_libraries(${program} PRIVATE ielp_test_support)
    set(discovery DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES)
    if(folder MATCHES "^end_to_end")
      add_dependencies(${program} ielp)
      gtest_discover_tests(${program} ${discovery} PROPERTIES LABELS end_to_end TIMEOUT 600)
    else()
      add_dependencies(unit_tests ${program})
      gtest_discover_tests(${program} ${discovery} TEST_FILTER "-*Statistics.*:*Statistics/*"
                           PROPERTIES LABELS unit TIMEOUT 600)
      gtest_discover_tests(${program} ${discovery} TEST_FILTER "*Statistics.*:*Statistics/*"
                           PROPERTIES LABELS statistical TIMEOUT 600)
    endif()
  endif()
  target_sources(${program} PRIVATE ${source})
endforeach()

target_link_libraries(test_io_result PRIVATE HDF5::HDF5)
target_link_libraries(test_end_to_end_edited PRIVATE HDF5::HDF5)

file(GLOB fuzz_sources CONFIGURE_DEPENDS fuzz/*.cpp)
list(FILTER fuzz_sources EXCLUDE REGEX "_test\\.cpp$")
target_sources(test_fuzz PRIVATE ${fuzz_sources})

add_subdirectory(workflows)
