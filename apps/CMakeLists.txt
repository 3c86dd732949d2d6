file(GLOB sources CONFIGURE_DEPENDS main.cpp cli/*.cpp commands/*.cpp plan/*.cpp run/*.cpp)
add_executable(ielp ${sources})
target_link_libraries(ielp PRIVATE ielp_io ielp_mpi CLI11::CLI11)

# Looked up at every build, and compiled again only when it has changed.
set(version_source ${CMAKE_CURRENT_BINARY_DIR}/version.cpp)
add_custom_target(ielp_version BYPRODUCTS ${version_source} VERBATIM
  COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DVERSION=${PROJECT_VERSION}
          -DOUTPUT=${version_source} -P ${PROJECT_SOURCE_DIR}/cmake/version.cmake)
target_sources(ielp PRIVATE ${version_source})
add_dependencies(ielp ielp_version)

if(IELP_BUILD_BENCHMARKS)
  add_subdirectory(benchmarks)
endif()
