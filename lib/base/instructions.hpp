#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>

// Compiles a hot loop once for each instruction set, so that one build runs on every x86-64 node
// and still uses the newer ones well. All versions do the same arithmetic, with the same results.
namespace ielp {

/// Each set includes those before it.
enum class Instructions : std::uint8_t { baseline, avx2, avx512 };

inline constexpr std::array<std::string_view, 3> kInstructionNames = {"baseline", "avx2", "avx512"};

inline Instructions detect_instructions() noexcept {
#ifdef __x86_64__
  __builtin_cpu_init();
  const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                    __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt");
  const bool avx512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
                      __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq");
  if (avx2) return avx512 ? Instructions::avx512 : Instructions::avx2;
#endif
  return Instructions::baseline;
}

inline const Instructions kProcessorInstructions = detect_instructions();

/// The widest set that both the cap and this processor allow.
inline Instructions instructions_in_use(Instructions cap) {
  return std::min(cap, kProcessorInstructions);
}

template <class Work>
[[gnu::flatten, gnu::noinline]] void run_with_baseline(Work work) {
  work();
}

#ifdef __x86_64__
template <class Work>
[[gnu::flatten, gnu::target("popcnt,bmi,bmi2")]] void run_with_bmi2(Work work) {
  work();
}

template <class Work>
[[gnu::flatten, gnu::target("popcnt,bmi,bmi2,avx2")]] void run_with_avx2(Work work) {
  work();
}

// Vectors stay at 256 bits: the gain is in ternary logic and twice the registers.
template <class Work>
#ifdef __clang__
[[gnu::flatten, gnu::target("popcnt,bmi,bmi2,avx2,avx512f,avx512vl,avx512bw,avx512dq")]]
#else
[[gnu::flatten,
  gnu::target("popcnt,bmi,bmi2,avx2,avx512f,avx512vl,avx512bw,avx512dq,prefer-vector-width=256")]]
#endif
void run_with_avx512(Work work) {
  work();
}
#endif

/// Runs `work`, with all that it calls, as compiled for the set in use under `cap`.
template <class Work>
void run_compiled_for([[maybe_unused]] Instructions cap, Work work) {
#ifdef __x86_64__
  if (instructions_in_use(cap) == Instructions::avx512) return run_with_avx512(work);
  if (instructions_in_use(cap) == Instructions::avx2) return run_with_avx2(work);
#endif
  run_with_baseline(work);
}

/// The same for work without vectors, which gains from the bit instructions alone.
template <class Work>
void run_scalar_compiled_for([[maybe_unused]] Instructions cap, Work work) {
#ifdef __x86_64__
  if (instructions_in_use(cap) != Instructions::baseline) return run_with_bmi2(work);
#endif
  run_with_baseline(work);
}

}  // namespace ielp
