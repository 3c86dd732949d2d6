#include "lib/geometry/knot/gauss_code.hpp"

#include <algorithm>
#include <cstdlib>
#include <functional>

namespace ielp {

bool is_alternating(const GaussCode& diagram) {
  return std::ranges::adjacent_find(diagram, std::equal_to(), &Passage::over) == diagram.end();
}

GaussCode mirrored(GaussCode diagram) {
  for (Passage& passage : diagram) {
    passage = {passage.crossing, !passage.over, static_cast<std::int8_t>(-passage.sign)};
  }
  return diagram;
}

// A summand is a stretch of passages that holds both visits of each of its crossings, once the
// summands within it are taken out. A second visit ties together all stretches since the first.
std::vector<GaussCode> split_into_summands(const GaussCode& diagram) {
  struct Stretch {
    int first = 0;  ///< its place in `pending`
    int open_crossings = 0;
  };
  constexpr int kUnseen = -1;
  std::vector<int> first_visit(count_crossings(diagram), kUnseen);
  std::vector<Stretch> stretches;
  GaussCode pending;
  pending.reserve(diagram.size());
  std::vector<GaussCode> summands;

  for (const Passage& passage : diagram) {
    int& first = first_visit[passage.crossing];
    pending.push_back(passage);
    if (first == kUnseen) {
      first = static_cast<int>(pending.size()) - 1;
      stretches.push_back({first, 1});
      continue;
    }
    int open = -1;
    for (; stretches.back().first > first; stretches.pop_back()) {
      open += stretches.back().open_crossings;
    }
    if ((stretches.back().open_crossings += open) > 0) continue;

    const int start = stretches.back().first;
    stretches.pop_back();
    if (std::ssize(pending) - start >= 6) {
      GaussCode& summand = summands.emplace_back(pending.begin() + start, pending.end());
      for (int place = 0, crossings = 0; place < std::ssize(summand); ++place) {
        const int twin = first_visit[summand[place].crossing] - start;
        summand[place].crossing = twin == place ? crossings++ : summand[twin].crossing;
      }
    }
    pending.resize(start);
  }
  return summands;
}

GaussCode closed_braid(std::span<const int> braid) {
  GaussCode diagram;
  int strand = 1;
  do {
    for (int crossing = 0; crossing < std::ssize(braid); ++crossing) {
      const int left = std::abs(braid[crossing]);
      if (strand != left && strand != left + 1) continue;
      const bool right_handed = braid[crossing] > 0;
      diagram.push_back({crossing, (strand == left) == right_handed,
                         static_cast<std::int8_t>(right_handed ? 1 : -1)});
      strand = 2 * left + 1 - strand;
    }
  } while (strand != 1);
  return diagram;
}

}  // namespace ielp
