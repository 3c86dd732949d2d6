file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(ielp_mpi STATIC ${sources})
target_link_libraries(ielp_mpi PUBLIC ielp_lib PRIVATE Boost::mpi Boost::serialization MPI::MPI_CXX)
