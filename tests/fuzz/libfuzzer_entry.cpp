// What libFuzzer calls. It leaves arguments that begin with two hyphens to us.
#include <algorithm>
#include <csignal>
#include <cstdint>
#include <ctime>
#include <string>

#include "tests/fuzz/invariant.hpp"
#include "tests/fuzz/targets.hpp"

namespace {

ielp::fuzz::Check* chosen_check = nullptr;
std::clock_t last_tick = 0;

}  // namespace

extern "C" int LLVMFuzzerInitialize(int* argc, char*** argv) {
  constexpr std::string_view kSeconds = "--cpu-seconds=";
  for (int i = 1; i < *argc; ++i) {
    const std::string word = (*argv)[i];
    if (word.starts_with(kSeconds)) {
      last_tick = std::stol(word.substr(kSeconds.size())) * CLOCKS_PER_SEC;
    }
    for (const auto& [name, check] : ielp::fuzz::kFuzzTargets) {
      if (word == "--target=" + std::string(name)) chosen_check = check;
    }
  }
  ielp::fuzz::require(chosen_check != nullptr, "--target= names a folder of the corpus");
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  chosen_check({reinterpret_cast<const char*>(data), size});
  // libFuzzer's own limit is in wall time, which a busy machine cuts short. This signal ends it
  // well.
  if (last_tick > 0 && std::clock() > last_tick) std::raise(SIGUSR1);
  return 0;
}
