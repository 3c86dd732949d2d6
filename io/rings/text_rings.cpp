#include <algorithm>
#include <deque>
#include <numeric>
#include <tuple>

#include "io/rings/formats.hpp"
#include "io/rings/text_reader.hpp"

namespace ielp {
namespace {

/// One meaning of the columns, and how far the file has borne it out.
struct Attempt {
  TextReader reader;
  std::string refusal{};
  bool is_dropped = false;
  const Attempt* as_coordinates = nullptr;  ///< the twin of one that takes a column for labels
};

/// Whether the fields are 0, 1, 2 or 1, 2, 3, as pandas and R head columns that have no names.
bool are_column_numbers(const Fields& fields) {
  if (fields.size() < kMinDimension || fields.size() > kMaxDimension) return false;
  const std::size_t first = field_number(fields[0]) == 1.0 ? 1 : 0;
  for (std::size_t i = 0; i < fields.size(); ++i) {
    if (field_number(fields[i]) != static_cast<double>(first + i)) return false;
  }
  return true;
}

/// Reads the file in every way at once, since a pipe can be read only once. Rings are held back
/// until one way is left, or the best has found so many that the others are dropped.
class Attempts {
 public:
  Attempts(Lines& lines, const RingReading& reading, const PlacedRingSink& take)
      : lines_(lines), reading_(reading), take_(take) {
    add_named();
    add_unnamed("");
    add_numbered();
  }

  void read() {
    Fields fields;
    for (std::size_t number = 1; !left_.empty() && lines_.has(number); ++number) {
      lines_.forget_before(number);
      split_fields(without_comment(lines_[number].text), fields);
      advance([&](TextReader& reader) { reader.read(number, fields); });
      if (left_.size() == 1 ? !left_[0]->reader.rings().empty() : is_settled()) hand_over();
    }
    advance([](TextReader& reader) { reader.finish(); });
    hand_over();
    if (chosen_ == nullptr || chosen_->is_dropped) refuse_as_meant();
  }

 private:
  Attempt& add(Columns columns, const std::string& header = "") {
    left_.push_back(&all_.emplace_back(Attempt{{lines_, std::move(columns), header}}));
    return all_.back();
  }

  /// By the last header before the first row of numbers.
  void add_named() {
    std::optional<NamedColumns> columns;
    for (std::size_t number = 1; number <= lines_.early(); ++number) {
      if (std::optional<NamedColumns> named = named_columns(lines_[number].text)) {
        columns = std::move(named);
      } else if (count_numbers(split_fields(without_comment(lines_[number].text))) >= 3) {
        break;
      }
    }
    if (columns) add(*std::move(columns));
  }

  void add_unnamed(const std::string& header) {
    if (reading_.dimension == 4) add(BareColumns{}, header);
    Attempt& labelled = add(LabelledColumns{}, header);
    if (reading_.dimension != 4) labelled.as_coordinates = &add(BareColumns{}, header);
  }

  void add_numbered() {
    Rows rows = Rows(lines_, false).scout();
    while (rows.line() < lines_.early() && rows.next() && rows.count_numbers() < 2) continue;
    if (rows.line() == 0) return;
    const std::string header(rows.text());
    if (!are_column_numbers(split_fields(without_comment(header)))) return;
    NamedColumns indexed{.count = rows.size() + 1,
                         .of_axis = std::vector<std::size_t>(rows.size())};
    std::iota(indexed.of_axis.begin(), indexed.of_axis.end(), 1);
    if (rows.next() && rows.size() == indexed.count) {
      add(std::move(indexed), header);
    } else {
      add_unnamed(header);
    }
  }

  template <class Action>
  void advance(Action action) {
    bool any_failed = false;
    for (Attempt* attempt : left_) {
      try {
        action(attempt->reader);
      } catch (const InputError& error) {
        attempt->refusal = error.what();
        attempt->is_dropped = any_failed = true;
      }
    }
    if (any_failed)
      std::erase_if(left_, [](const Attempt* attempt) { return attempt->is_dropped; });
  }

  Attempt* best() const {
    for (Attempt* attempt : left_) {
      if (!attempt->reader.rings().empty()) return attempt;
    }
    return nullptr;
  }

  bool is_settled() const {
    constexpr std::size_t kEnoughRings = 1000;
    constexpr std::size_t kEnoughNewsudRings = 2;  // words read alike in every way
    Attempt* const attempt = best();
    return attempt != nullptr &&
           attempt->reader.rings().size() >=
               (attempt->reader.vertices_seen() > 0 ? kEnoughRings : kEnoughNewsudRings);
  }

  void hand_over() {
    Attempt* const attempt = best();
    if (attempt == nullptr) return;
    if (chosen_ == nullptr) choose(*attempt);
    for (PlacedRing& ring : attempt->reader.rings()) take_(std::move(ring));
    attempt->reader.rings().clear();
  }

  void choose(Attempt& attempt) {
    chosen_ = &attempt;
    left_ = {&attempt};
    // Both ways succeed only if the first column is constant along each ring.
    const Attempt* const twin = attempt.as_coordinates;
    if (twin == nullptr || twin->is_dropped || twin->reader.vertices_seen() == 0) return;
    if (reading_.dimension || attempt.reader.has_counts()) return;
    reading_.warn(fmt::format(
        "{}: the first of four columns is taken for an atom type. Give --dimension 3 to confirm "
        "that, or --dimension 4 if it is a coordinate",
        lines_.name()));
  }

  /// The way that got furthest is the one that was meant. If none found a vertex, it is the plain.
  void refuse_as_meant() const {
    const auto rank = [&](const Attempt& attempt) {
      const std::size_t vertices = attempt.reader.vertices_seen();
      const std::size_t lead = vertices > 0
                                   ? attempt.reader.lines_seen()
                                   : static_cast<std::size_t>(!attempt.reader.is_labelled());
      return std::tuple(&attempt == chosen_, vertices, lead);
    };
    const Attempt& meant = *std::ranges::max_element(all_, {}, rank);
    if (meant.is_dropped) throw InputError(meant.refusal);
  }

  Lines& lines_;
  const RingReading& reading_;
  const PlacedRingSink& take_;
  std::deque<Attempt> all_;  ///< the preferred first
  std::vector<Attempt*> left_;
  const Attempt* chosen_ = nullptr;
};

}  // namespace

void parse_text_rings(Lines& lines, const RingReading& reading, const PlacedRingSink& take) {
  Attempts(lines, reading, take).read();
}

}  // namespace ielp
