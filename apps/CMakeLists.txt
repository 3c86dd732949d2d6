file(GLOB sources CONFIGURE_DEPENDS main.cpp cli/*.cpp commands/*.cpp)
add_executable(ielp ${sources})
target_link_libraries(ielp PRIVATE ielp_io CLI11::CLI11)
# The parser is large and runs once.
set_source_files_properties(cli/command_line.cpp PROPERTIES COMPILE_OPTIONS -O1)
