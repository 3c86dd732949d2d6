# The moves are compiled as in a release, and the rest for compile time.
# Eigen beside fmt 12 does not compile at -O0; see compiler_options.cmake.
target_compile_options(ielp_lib PRIVATE -Og)
foreach(target IN ITEMS ielp_io ielp_mpi ielp)
  target_compile_options(${target} PRIVATE -O0)
endforeach()

file(GLOB_RECURSE sampler_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/lib/sampling/sampler/*.cpp
     ${PROJECT_SOURCE_DIR}/lib/sampling/moves/*.cpp ${PROJECT_SOURCE_DIR}/lib/sampling/vector/*.cpp)
set_property(SOURCE ${sampler_sources} TARGET_DIRECTORY ielp_lib APPEND PROPERTY COMPILE_OPTIONS -O3)
# The precompiled header was made with other flags.
set_property(SOURCE ${sampler_sources} TARGET_DIRECTORY ielp_lib PROPERTY SKIP_PRECOMPILE_HEADERS ON)
