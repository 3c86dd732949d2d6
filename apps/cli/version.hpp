#pragma once

namespace ielp {

extern const char* const kVersion;
/// Ends in "-dirty" if the source had uncommitted changes. "unknown" outside a git checkout.
extern const char* const kCommit;

}  // namespace ielp
