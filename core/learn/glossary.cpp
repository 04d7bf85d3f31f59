#include "core/learn/glossary.hpp"

#include <algorithm>
#include <boost/algorithm/string.hpp>
#include <cctype>
#include <sstream>

namespace qap {
namespace {

bool isInWord(std::string_view text, std::size_t at) {
    return at < text.size() && (std::isalnum(static_cast<unsigned char>(text[at])) != 0 || text[at] == '-');
}

/// The length of the word or words at the start of the text, if they are this name; else 0.
std::size_t lengthOfName(std::string_view text, const std::string& name) {
    if (!boost::istarts_with(text, name, std::locale::classic())) {
        return 0;
    }
    const std::size_t end = name.size() + (name.size() > 2 && text.substr(name.size(), 1) == "s" ? 1 : 0);
    return isInWord(text, end) ? 0 : end;
}

}  // namespace

Glossary::Glossary(std::string_view markdown) {
    std::istringstream lines{std::string(markdown)};
    int sections = 0;
    bool inEntry = false;
    for (std::string line; std::getline(lines, line);) {
        sections += line.starts_with("## ") ? 1 : 0;
        inEntry = inEntry && !line.empty();
        if (const std::size_t end = line.find(".** "); line.starts_with("**") && end != std::string::npos) {
            Entry& entry = entries_.emplace_back(Entry{{}, line.substr(end + 4), sections <= 1});
            std::istringstream names(line.substr(2, end - 2));
            for (std::string name; std::getline(names >> std::ws, name, ',');) {
                entry.names.push_back(name);
            }
            inEntry = true;
        } else if (inEntry) {
            entries_.back().meaning += ' ' + line;
        }
    }
}

std::vector<Glossary::Use> Glossary::usesIn(std::string_view text) const {
    std::vector<Use> uses;
    for (std::size_t at = 0; at < text.size();) {
        Use longest{.at = at};
        for (int k = 0; k < std::ssize(entries_) && (at == 0 || !isInWord(text, at - 1)); ++k) {
            for (const std::string& name : entries_[k].names) {
                if (const std::size_t length = lengthOfName(text.substr(at), name); length > longest.length) {
                    longest = {at, length, k};
                }
            }
        }
        if (longest.length > 0 && std::ranges::count(uses, longest.entry, &Use::entry) == 0) {
            uses.push_back(longest);
        }
        at += std::max<std::size_t>(1, longest.length);
    }
    return uses;
}

}  // namespace qap
