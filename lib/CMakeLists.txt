file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(ielp_lib STATIC ${sources})
target_link_libraries(ielp_lib PUBLIC ielp_options fmt::fmt PRIVATE Eigen3::Eigen Boost::headers)

# The plaquette move needs more registers than AVX2 has, and GCC spills fewer with these.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  set(sweeper_options -fschedule-insns -fsched-pressure -fno-tree-reassoc)
  if(IELP_SANITIZE)
    # Inline checks on every pointer of the unrolled sweeps take minutes to compile. ASan still
    # sees each access, through a call.
    set(sweeper_options -fno-sanitize=null,alignment,pointer-overflow,object-size,vptr
        -fno-sanitize-address-use-after-scope --param=asan-instrumentation-with-call-threshold=0)
  endif()
  set_source_files_properties(sampling/vector/sweeper.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON
    COMPILE_OPTIONS "${sweeper_options}")
endif()
