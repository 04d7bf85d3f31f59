#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace qap {

/// A label in lower case, without outer spaces, and with single ones inside; "2.0" is "2". It knows the
/// capitals of the Latin, Greek and Cyrillic alphabets.
std::string foldedLabel(std::string_view label);

/// Whether two labels that differ may be one name, misspelt or cut short. "Bay 1" and "Bay 2" are not.
bool spelledAlike(std::string_view one, std::string_view other);

/// The indices of up to a hundred pairs that are spelled alike. Long lists are not searched.
std::vector<std::pair<int, int>> lookalikesAmong(const std::vector<std::string>& labels);

/// The number that a label of up to nine digits stands for.
std::optional<int> wholeLabel(std::string_view label);

/// The numbers of labels such as V1, V2, V3. Empty unless they differ in nothing else.
std::vector<int> numbersIn(const std::vector<std::string>& labels);

/// Finds labels whatever their case and spacing.
class LabelIndex {
public:
    explicit LabelIndex(const std::vector<std::string>& labels);

    /// The label that is spelled exactly so, else the one that folds alike. Nothing if none or several do.
    std::optional<int> find(const std::string& label) const;
    /// A label that stands twice in the same spelling, if any does.
    const std::optional<std::string>& repeated() const { return repeated_; }

private:
    std::unordered_map<std::string, int> exact_;  ///< -1 for several.
    std::unordered_map<std::string, int> folded_;
    std::optional<std::string> repeated_;
};

}  // namespace qap
