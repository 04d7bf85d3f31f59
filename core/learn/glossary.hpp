#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace qap {

/// The terms of docs/glossary.md, where each is a paragraph "**Name, other name.** What it means."
class Glossary {
public:
    struct Entry {
        std::vector<std::string> names;
        std::string meaning;
        bool basic = false;  ///< It stands in the first section.
    };
    /// Where a text uses a term, in bytes.
    struct Use {
        std::size_t at = 0;
        std::size_t length = 0;
        int entry = 0;
    };

    explicit Glossary(std::string_view markdown);

    const std::vector<Entry>& entries() const { return entries_; }
    /// The first use of each term, in the text's order. Whole words count, in any case and with a plural s;
    /// of two names that begin at one place, the longer.
    std::vector<Use> usesIn(std::string_view text) const;

private:
    std::vector<Entry> entries_;
};

}  // namespace qap
