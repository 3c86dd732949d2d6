#pragma once

#include "io/campaign/settings.hpp"
#include "lib/record/campaign/campaign.hpp"

namespace ielp {

/// Checks the settings and fills in every default. `stored` is the campaign of the run that is
/// being resumed, or null: what was chosen automatically for it stays as it is.
Campaign resolve(const Settings& settings, const Campaign* stored = nullptr);

/// All but `start_knot`.
Model resolve_model(const Settings& settings);
Ladder resolve_ladder(const Settings& settings, const Model& model, const Campaign* stored);

}  // namespace ielp
