#pragma once

#include <string>
#include <string_view>

// Result files of format 1 hold Alexander names. Such a name lists the sums of primes to eight
// crossings that have the ring's Alexander polynomial, and stands for any knot that has it.
namespace ielp {

/// The Alexander name of a ring that now has this name.
std::string alexander_name(std::string_view name);

/// The sums of primes to ten crossings that an Alexander name stands for.
std::string meaning_of_alexander_name(std::string_view name);

}  // namespace ielp
