#pragma once

#include <string>
#include <vector>

#include "io/campaign/settings.hpp"
#include "lib/record/campaign/campaign.hpp"

namespace ielp {

/// Checks the settings and fills in every default. `stored` is the campaign of the run that is
/// being resumed, or null: what was chosen automatically for it stays as it is.
Campaign resolve(const Settings& settings, const Campaign* stored = nullptr);

/// What `ielp knot` would say of the file that a valid campaign starts from.
std::vector<std::string> start_warnings(const Settings& settings, int dimension);

/// All but the knot.
Model resolve_model(const Settings& settings);
Ladder resolve_ladder(const Settings& settings, const Model& model, const Campaign* stored);

}  // namespace ielp
