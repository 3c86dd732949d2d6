#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "io/campaign/settings.hpp"
#include "lib/record/campaign/campaign.hpp"

namespace ielp {

/// A campaign file in any usual encoding, with the `--set` assignments applied in order.
Settings read_settings(const std::filesystem::path& path,
                       const std::vector<std::string>& overrides);

/// A campaign file with every key, which needs no other file and reads back exactly.
std::string campaign_to_text(const Campaign& campaign);
/// The [model] table of a new campaign at one beta. It has the start only if that fixes the knot.
std::string model_to_text(Model model, double beta);
Campaign campaign_from_text(std::string_view text);

/// "model.beta is 0.5 there and 0.6 here" for each difference, other than in `run.rounds` and
/// under [store].
std::vector<std::string> changes(const Campaign& stored, const Campaign& wanted);

}  // namespace ielp
