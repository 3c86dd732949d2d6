file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(ielp_lib STATIC ${sources})
target_link_libraries(ielp_lib PUBLIC ielp_options fmt::fmt PRIVATE Eigen3::Eigen Boost::headers)

# The plaquette move needs more registers than AVX2 has, and GCC spills fewer with these.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  set_source_files_properties(sampling/vector/sweeper.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON
    COMPILE_OPTIONS "-fschedule-insns;-fsched-pressure;-fno-tree-reassoc")
endif()
