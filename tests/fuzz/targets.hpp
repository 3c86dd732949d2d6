#pragma once

#include <array>
#include <string_view>

// What libFuzzer and the replay test feed with arbitrary bytes.
namespace ielp::fuzz {

/// Returns whether the input was accepted. Any exception is a finding.
using Check = bool(std::string_view input);

/// A campaign file, in which each line that begins with "--set " is an override.
Check check_campaign;
/// A table of rho.
Check check_table;
/// A duration, a number, the list of `--beta`, the targets of `--until`, or text for a CSV field.
Check check_value;
Check check_knot_name;
Check check_ring_file;

struct FuzzTarget {
  std::string_view name;  ///< also of its folder in corpus/
  Check* check;
};

inline constexpr std::array<FuzzTarget, 5> kFuzzTargets{{{"campaign", check_campaign},
                                                         {"table", check_table},
                                                         {"value", check_value},
                                                         {"knot_name", check_knot_name},
                                                         {"ring_file", check_ring_file}}};

}  // namespace ielp::fuzz
