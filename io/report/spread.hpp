#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

namespace ielp {

/// At most `most` of the ascending `items`, evenly spread in ln M from the first to the last.
template <class Item, class M>
std::vector<Item> spread_in_m(std::vector<Item> items, std::size_t most, M m_of) {
  if (items.size() <= most) return items;
  const auto ln_m = [&](const Item& item) { return std::log(std::invoke(m_of, item)); };
  std::vector<Item> chosen;
  for (std::size_t i = 0; i < most; ++i) {
    const double aim = std::lerp(ln_m(items.front()), ln_m(items.back()), i / (most - 1.0));
    const Item& nearest = *std::ranges::min_element(
        items, {}, [&](const Item& item) { return std::abs(ln_m(item) - aim); });
    if (chosen.empty() || ln_m(chosen.back()) < ln_m(nearest)) chosen.push_back(nearest);
  }
  return chosen;
}

}  // namespace ielp
