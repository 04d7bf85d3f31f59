#pragma once

#include <functional>
#include <unordered_map>

#include "core/io/number_table.hpp"

namespace qap {

/// Gathers values under the labels of their rows and columns, in any order, and makes a table of them.
class PairList {
public:
    /// In a list, rows and columns share their labels, and the values of a repeated pair add up. In a chart
    /// they have labels of their own, and a repeated pair is an error.
    PairList(std::string title, TableOrigin origin);

    /// For a file that has declared names which differ only in case.
    void keepCase() { keepsCase_ = true; }
    /// Without a value, it only makes the labels known. Throws InputError for too many labels.
    void add(const std::string& row, const std::string& column, const std::optional<ParsedDecimal>& value,
             int line = 0);
    /// Throws InputError.
    NumberTable table(std::vector<std::string>& remarks) const;

private:
    struct Entry {
        int row = 0;
        int column = 0;
        int line = 0;
        ParsedDecimal value = {};
    };
    struct Side {
        std::vector<std::string> labels;
        std::unordered_map<std::string, int> indices;
    };

    bool isList() const { return head_.origin.shape == TableOrigin::Shape::List; }
    int indexIn(Side& side, const std::string& label, int line) const;

    /// The names that look like another, the rarest first, with their lines.
    std::string misspellings() const;

    NumberTable head_;
    Side rows_;
    Side columns_;
    std::vector<Entry> entries_;
    bool keepsCase_ = false;
    bool declaring_ = true;  ///< No entry so far has been off the diagonal.
    bool declared_ = true;   ///< Every label came first on the diagonal, which fixes their order.
};

/// The table of these rows of cells. A dash or "null" is blank. Throws InputError unless it is square
/// or, where `labels` and `columnLabels` are both given, of their size.
NumberTable tableOfRows(NumberTable head, int rows,
                        const std::function<std::vector<std::string>(int row)>& cells);

}  // namespace qap
