#pragma once

#include <cstdint>

// Compiles a hot loop twice, so that one build runs on every x86-64 node and still uses the bit
// instructions of the newer ones. Both versions do the same arithmetic, with the same results.
namespace ielp {

enum class Instructions : std::uint8_t { best, baseline };

template <class Work>
[[gnu::flatten, gnu::noinline]] void run_with_baseline(Work work) {
  work();
}

#ifdef __x86_64__
template <class Work>
[[gnu::flatten, gnu::target("popcnt,bmi,bmi2")]] void run_with_bmi2(Work work) {
  work();
}
#endif

template <class Work>
void run_compiled_for([[maybe_unused]] Instructions instructions, Work work) {
#ifdef __x86_64__
  if (instructions == Instructions::best && __builtin_cpu_supports("popcnt") &&
      __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2")) {
    run_with_bmi2(work);
    return;
  }
#endif
  run_with_baseline(work);
}

}  // namespace ielp
