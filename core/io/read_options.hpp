#pragma once

#include <set>

#include "core/model/parameters.hpp"
#include "core/model/roles.hpp"
#include "core/util/error.hpp"

namespace qap {

/// The answers to what a file can leave open. Where one is needed and missing, reading throws an InputError
/// whose parameter() names it.
const Parameters& readParameters();

/// The value of one of them, which is "auto" unless it is given.
std::string answerTo(const ParameterValues& answers, const std::string& name);

/// The answers during one reading. An answer settles only what is in doubt, so that the one for a file does
/// not spoil the next. If nothing was in doubt, it is meant for all.
class Answers {
public:
    explicit Answers(const ParameterValues& values) : values_(resolve(readParameters(), values)) {}

    const std::string& given(const std::string& name) const { return valueOf<std::string>(values_, name); }
    /// Unknown unless the user has said.
    Roles roles() const;
    /// Returns the answer to the question, which its parameter() names. Without one, throws the question.
    const std::string& settle(const InputError& question);
    /// "auto", unless the answer is meant for all.
    std::string imposed(const std::string& name) const {
        return imposed_.contains(name) ? given(name) : "auto";
    }

    /// Returns what `read` does. Calls it a second time if an answer about labels or decimals went unused.
    template <class Read>
    auto applyTo(const Read& read) {
        try {
            auto result = read();
            if (!imposeUnused()) {
                return result;
            }
        } catch (const InputError&) {
            if (!imposeUnused()) {
                throw;
            }
        }
        return read();
    }

private:
    bool imposeUnused();

    ParameterValues values_;
    std::set<std::string> used_;
    std::set<std::string> imposed_;
};

}  // namespace qap
