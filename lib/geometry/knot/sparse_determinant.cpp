#include "lib/geometry/knot/sparse_determinant.hpp"

#include <algorithm>
#include <functional>
#include <queue>
#include <utility>

namespace ielp {
namespace {

Residue entry_at(const SparseRow& row, int column) {
  const auto entry = std::ranges::lower_bound(row, column, {}, &SparseEntry::column);
  return entry != row.end() && entry->column == column ? entry->value : 0;
}

bool is_odd(std::vector<int> permutation) {
  bool odd = false;
  for (int place = 0; place < std::ssize(permutation); ++place) {
    while (permutation[place] != place) {
      std::swap(permutation[place], permutation[permutation[place]]);
      odd = !odd;
    }
  }
  return odd;
}

class Elimination {
 public:
  Elimination(std::vector<SparseRow> rows, const PrimeField& field)
      : field_(field), rows_(std::move(rows)), columns_(rows_.size()), pivots_(rows_.size(), -1) {
    for (int row = 0; row < std::ssize(rows_); ++row) {
      for (const SparseEntry& entry : rows_[row]) note_entry(row, entry.column);
    }
    for (int column = 0; column < std::ssize(columns_); ++column) enqueue(column);
  }

  std::optional<Residue> determinant(std::int64_t& work) {
    Residue product = field_.one();
    for (std::size_t done = 0; done < rows_.size() && product != 0; ++done) {
      product = field_.multiply(product, eliminate(emptiest_column()));
      if ((work -= std::exchange(updates_, 0)) < 0) return std::nullopt;
    }
    return product != 0 && is_odd(pivots_) ? field_.negate(product) : product;
  }

 private:
  struct Column {
    int entries = 0;
    std::vector<int> rows;  ///< every row that has ever had an entry here
  };
  using Candidate = std::pair<int, int>;  // entries, column

  void note_entry(int row, int column) {
    ++columns_[column].entries;
    columns_[column].rows.push_back(row);
  }
  void enqueue(int column) { queue_.emplace(columns_[column].entries, column); }

  int emptiest_column() {
    for (;;) {
      const auto [entries, column] = queue_.top();
      queue_.pop();
      if (pivots_[column] < 0 && entries == columns_[column].entries) return column;
    }
  }

  /// Clears a column with the shortest row in it. Returns the pivot, or 0 if there is none.
  Residue eliminate(int column) {
    std::vector<int> rows = std::move(columns_[column].rows);
    std::erase_if(rows, [&](int row) { return entry_at(rows_[row], column) == 0; });
    if (rows.empty()) return 0;
    pivots_[column] = std::ranges::min(rows, {}, [&](int row) { return rows_[row].size(); });
    const SparseRow pivot_row = std::exchange(rows_[pivots_[column]], {});
    const Residue pivot = entry_at(pivot_row, column);
    const Residue scale = field_.negate(field_.inverse(pivot));
    for (const int row : rows) {
      const Residue value = entry_at(rows_[row], column);
      if (value != 0) add_multiple(row, field_.multiply(value, scale), pivot_row);
    }
    for (const SparseEntry& entry : pivot_row) {
      --columns_[entry.column].entries;
      if (entry.column != column) enqueue(entry.column);
    }
    return pivot;
  }

  void add_multiple(int row, Residue factor, const SparseRow& other) {
    SparseRow& own = rows_[row];
    updates_ += std::ssize(own) + std::ssize(other);
    sum_.resize(std::max(sum_.size(), own.size() + other.size()));
    auto next = own.begin();
    auto out = sum_.begin();
    for (const auto& [column, value] : other) {
      while (next != own.end() && next->column < column) *out++ = *next++;
      Residue total = field_.multiply(factor, value);
      if (next != own.end() && next->column == column) {
        total = field_.add(total, next++->value);
      } else {
        note_entry(row, column);
      }
      if (total == 0) {
        --columns_[column].entries;
      } else {
        *out++ = {column, total};
      }
    }
    own.assign(sum_.begin(), std::copy(next, own.end(), out));
  }

  PrimeField field_;
  std::vector<SparseRow> rows_;
  std::vector<Column> columns_;
  std::vector<int> pivots_;  ///< the row that cleared each column
  std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> queue_;
  SparseRow sum_;
  std::int64_t updates_ = 0;
};

}  // namespace

std::optional<Residue> sparse_determinant(std::vector<SparseRow> rows, const PrimeField& field,
                                          std::int64_t& work) {
  return Elimination(std::move(rows), field).determinant(work);
}

}  // namespace ielp
