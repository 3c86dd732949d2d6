find_package(benchmark REQUIRED)

add_executable(ielp-benchmark moves.cpp)
target_link_libraries(ielp-benchmark PRIVATE ielp_lib benchmark::benchmark_main)

add_executable(ielp-efficiency efficiency.cpp)
target_link_libraries(ielp-efficiency PRIVATE ielp_io)
