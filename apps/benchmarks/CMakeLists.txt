find_package(benchmark REQUIRED)

add_executable(ielp-benchmark moves.cpp)
target_link_libraries(ielp-benchmark PRIVATE ielp_lib benchmark::benchmark_main)

add_library(ielp_timed_chain STATIC timed_chain.cpp ../cli/instruction_cap.cpp)
target_link_libraries(ielp_timed_chain PUBLIC ielp_io)
foreach(name IN ITEMS efficiency cost)
  add_executable(ielp-${name} ${name}.cpp)
  target_link_libraries(ielp-${name} PRIVATE ielp_timed_chain)
endforeach()

# The baselines get every advantage: this processor's instructions, and none of ielp's options.
foreach(name IN ITEMS planar sliced textbook)
  add_executable(baseline-${name} baselines/${name}.cpp)
  target_compile_options(baseline-${name} PRIVATE -O3 -march=native -Wall -Wextra -Wshadow
                         -Wno-psabi $<$<BOOL:${IELP_WERROR}>:-Werror>)
endforeach()

add_custom_target(benchmarks)
add_dependencies(benchmarks ielp ielp-benchmark ielp-efficiency ielp-cost baseline-planar
                 baseline-sliced baseline-textbook)
