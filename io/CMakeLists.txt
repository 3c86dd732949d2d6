file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(ielp_io STATIC ${sources})
target_link_libraries(ielp_io
  PUBLIC ielp_lib nlohmann_json::nlohmann_json
  PRIVATE HDF5::HDF5 ZLIB::ZLIB
    tomlplusplus::tomlplusplus Iconv::Iconv Boost::headers Threads::Threads)
