#include "core/model/labels.hpp"

#include <algorithm>
#include <charconv>
#include <numeric>

namespace qap {
namespace {

/// For the characters that take two bytes in UTF-8.
unsigned smallLetter(unsigned code) {
    const auto within = [code](unsigned first, unsigned last) { return code >= first && code <= last; };
    if ((within(0xC0, 0xDE) && code != 0xD7) || within(0x391, 0x3AB) || within(0x410, 0x42F)) {
        return code + 0x20;
    }
    if (within(0x100, 0x12F) || within(0x132, 0x137) || within(0x14A, 0x177) || within(0x218, 0x21B)) {
        return code | 1U;
    }
    if (within(0x139, 0x148) || within(0x179, 0x17E)) {
        return code + code % 2;
    }
    constexpr std::u16string_view capitals = u"ŸΆΈΉΊΌΎΏςҐ";
    constexpr std::u16string_view small = u"ÿάέήίόύώσґ";
    const std::size_t listed = capitals.find(static_cast<char16_t>(code));
    return within(0x400, 0x40F) ? code + 0x50 : listed != std::u16string_view::npos ? small[listed] : code;
}

std::size_t editDistance(const std::string& one, const std::string& other) {
    std::vector<std::size_t> row(other.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (std::size_t i = 0; i < one.size(); ++i) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 0; j < other.size(); ++j) {
            const std::size_t changed = diagonal + (one[i] == other[j] ? 0 : 1);
            diagonal = row[j + 1];
            row[j + 1] = std::min({changed, row[j] + 1, diagonal + 1});
        }
    }
    return row.back();
}

/// A label's words, and apart from them what numbers it: its digits and its lone letters.
struct Spelling {
    std::string letters;
    std::string marks;
};

Spelling spellingOf(std::string_view label) {
    constexpr std::size_t longest = 80;
    const std::string text = foldedLabel(label.substr(0, longest));
    const auto isLetter = [&](std::size_t k) {
        return k < text.size() && ((text[k] >= 'a' && text[k] <= 'z') || (text[k] & 0x80) != 0);
    };
    Spelling spelling;
    for (std::size_t k = 0; k < text.size(); ++k) {
        if (isLetter(k) && (isLetter(k - 1) || isLetter(k + 1))) {
            // A letter of several bytes counts once, so that a lost accent is one slip.
            const bool leads = (static_cast<unsigned char>(text[k]) & 0xC0U) == 0xC0U;
            spelling.letters.append(leads ? 0 : 1, text[k]);
        } else if (isLetter(k) || (text[k] >= '0' && text[k] <= '9')) {
            spelling.marks += text[k];
        }
    }
    return spelling;
}

}  // namespace

std::string foldedLabel(std::string_view label) {
    std::string folded;
    for (std::size_t k = 0; k < label.size(); ++k) {
        unsigned code = static_cast<unsigned char>(label[k]);
        const bool wide =
            code >= 0xC2 && code < 0xE0 && k + 1 < label.size() && (label[k + 1] & 0xC0) == 0x80;
        if (wide) {
            code = smallLetter((code & 0x1FU) << 6U | (label[++k] & 0x3FU));
        }
        if (code <= ' ' || (wide && code == 0xA0)) {
            folded.append(folded.empty() || folded.back() == ' ' ? 0 : 1, ' ');
        } else if (wide) {
            folded += {static_cast<char>(0xC0U | code >> 6U), static_cast<char>(0x80U | (code & 0x3FU))};
        } else {
            folded += static_cast<char>(code >= 'A' && code <= 'Z' ? code + 0x20 : code);
        }
    }
    folded.erase(folded.size() - (folded.ends_with(' ') ? 1 : 0));
    if (const std::size_t point = folded.find('.');
        point != std::string::npos && folded.ends_with('0') && wholeLabel(folded.substr(0, point)) &&
        folded.find_first_not_of('0', point + 1) == std::string::npos) {
        folded.erase(point);
    }
    return folded;
}

bool spelledAlike(std::string_view one, std::string_view other) {
    const Spelling first = spellingOf(one);
    const Spelling second = spellingOf(other);
    const std::size_t shorter = std::min(first.letters.size(), second.letters.size());
    const std::size_t longer = std::max(first.letters.size(), second.letters.size());
    if (first.marks != second.marks || longer + first.marks.size() == 0) {
        return false;
    }
    const bool cut = shorter >= 3 && first.letters.compare(0, shorter, second.letters, 0, shorter) == 0;
    const bool turned = longer >= 4 && std::ranges::is_permutation(first.letters, second.letters);
    const std::size_t edits = editDistance(first.letters, second.letters);
    return cut || edits <= std::min<std::size_t>(2, longer / 4) || (turned && edits == 2);
}

std::vector<std::pair<int, int>> lookalikesAmong(const std::vector<std::string>& labels) {
    constexpr int mostLabels = 300;
    constexpr std::size_t mostPairs = 100;
    std::vector<std::pair<int, int>> pairs;
    for (int i = 0; i < std::ssize(labels) && std::ssize(labels) <= mostLabels; ++i) {
        for (int j = 0; j < i && pairs.size() < mostPairs; ++j) {
            if (spelledAlike(labels[i], labels[j])) {
                pairs.emplace_back(j, i);
            }
        }
    }
    return pairs;
}

std::optional<int> wholeLabel(std::string_view label) {
    int number = 0;
    const char* end = label.data() + label.size();
    const bool whole = !label.empty() && label.size() <= 9 && label[0] != '-' &&
                       std::from_chars(label.data(), end, number).ptr == end;
    return whole ? std::optional(number) : std::nullopt;
}

std::vector<int> numbersIn(const std::vector<std::string>& labels) {
    std::vector<int> numbers;
    const auto stem = [](const std::string& label) {
        return label.substr(0, label.find_last_not_of("0123456789") + 1);
    };
    for (const std::string& label : labels) {
        const std::optional<int> number = wholeLabel(std::string_view(label).substr(stem(label).size()));
        if (!number || foldedLabel(stem(label)) != foldedLabel(stem(labels[0]))) {
            return {};
        }
        numbers.push_back(*number);
    }
    return numbers;
}

LabelIndex::LabelIndex(const std::vector<std::string>& labels) {
    for (int k = 0; k < std::ssize(labels); ++k) {
        if (const auto [entry, fresh] = exact_.try_emplace(labels[k], k); !fresh) {
            entry->second = -1;
            repeated_ = repeated_.value_or(labels[k]);
        }
        if (const auto [entry, fresh] = folded_.try_emplace(foldedLabel(labels[k]), k); !fresh) {
            entry->second = -1;
        }
    }
}

std::optional<int> LabelIndex::find(const std::string& label) const {
    int index = -1;
    if (const auto same = exact_.find(label); same != exact_.end()) {
        index = same->second;
    } else if (const auto alike = folded_.find(foldedLabel(label)); alike != folded_.end()) {
        index = alike->second;
    }
    return index >= 0 ? std::optional(index) : std::nullopt;
}

}  // namespace qap
