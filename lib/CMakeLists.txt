file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(ielp_lib STATIC ${sources})
target_include_directories(ielp_lib SYSTEM PRIVATE ${RANDOM123_INCLUDE_DIR})
target_link_libraries(ielp_lib PUBLIC ielp_options fmt::fmt PRIVATE Eigen3::Eigen Boost::headers)
