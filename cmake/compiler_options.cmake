add_library(ielp_options INTERFACE)
target_include_directories(ielp_options INTERFACE ${PROJECT_SOURCE_DIR})
# Fused multiply-add would make results depend on the processor.
target_compile_options(ielp_options INTERFACE -Wall -Wextra -Wshadow -ffp-contract=off)
# Keeps out the few parts of Eigen that are under the LGPL.
target_compile_definitions(ielp_options INTERFACE EIGEN_MPL2_ONLY)
# Wide vectors are passed by value only where a call is inlined by force.
target_compile_options(ielp_options INTERFACE -Wno-psabi)
# At -O0, fmt 12 would turn optimisation on for itself, and GCC then fails on Eigen's intrinsics.
target_compile_definitions(ielp_options INTERFACE $<$<CONFIG:Debug>:FMT_USE_OPTIMIZE_PRAGMA=0>)

# At -O3, GCC 12 sees impossible overflows inside std::string.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION MATCHES "^12\\.")
  target_compile_options(ielp_options INTERFACE -Wno-restrict -Wno-stringop-overflow)
  if(CMAKE_CXX_FLAGS_RELEASE MATCHES -O3)
    target_compile_options(ielp_options INTERFACE -Wno-array-bounds)
  endif()
endif()

if(IELP_WERROR)
  target_compile_options(ielp_options INTERFACE -Werror)
endif()

if(IELP_SANITIZE)
  target_compile_options(ielp_options INTERFACE -fsanitize=address,undefined
                         -fno-sanitize-recover=all -fno-omit-frame-pointer)
  target_compile_definitions(ielp_options INTERFACE _GLIBCXX_ASSERTIONS)
  target_link_options(ielp_options INTERFACE -fsanitize=address,undefined)
endif()
