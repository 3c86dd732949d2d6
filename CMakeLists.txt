cmake_minimum_required(VERSION 3.21)
project(ielp VERSION 1.0.0 LANGUAGES C CXX
        DESCRIPTION "Free energy of ring polymers from interacting elastic lattice polymers")

option(IELP_BUILD_TESTS "Build the tests (needs GoogleTest)" ON)
option(IELP_BUILD_BENCHMARKS "Build the benchmarks (needs Google Benchmark)" OFF)
option(IELP_WERROR "Treat compiler warnings as errors" OFF)
option(IELP_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(IELP_PRECOMPILE_HEADERS "Precompile library headers, for a quicker first build" OFF)
option(IELP_QUICK_BUILD "Optimise only the sampler, for a quicker build" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

include(cmake/dependencies.cmake)
include(cmake/compiler_options.cmake)

add_subdirectory(lib)
add_subdirectory(io)
add_subdirectory(mpi)
add_subdirectory(apps)

if(IELP_QUICK_BUILD)
  include(cmake/quick_build.cmake)
elseif(CMAKE_CXX_FLAGS_RELEASE MATCHES -O3)
  # The time goes to lib/ and mpi/. The rest compiles about twice as fast at -O1.
  target_compile_options(ielp_io PRIVATE $<$<CONFIG:Release>:-O1>)
  target_compile_options(ielp PRIVATE $<$<CONFIG:Release>:-O1>)
endif()

if(IELP_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

if(IELP_PRECOMPILE_HEADERS)
  include(cmake/precompiled_headers.cmake)
endif()
include(cmake/install.cmake)
