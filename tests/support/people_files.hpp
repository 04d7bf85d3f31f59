#pragma once

#include <gtest/gtest.h>

#include "core/io/instance_reading.hpp"
#include "core/model/decimal.hpp"
#include "core/util/error.hpp"
#include "tests/core/search/small_instances.hpp"

namespace qap::test {

/// A table as people make them.
inline std::filesystem::path peopleFile(const std::string& name) {
    return QAP_SOURCE_DIR "/tests/core/io/samples/people/" + name;
}

inline OpenedInstance joinFiles(const std::vector<std::string>& names, const ParameterValues& answers = {}) {
    std::vector<TextSource> sources(names.size());
    std::ranges::transform(names, sources.begin(),
                           [](const std::string& name) { return readSource(peopleFile(name)); });
    return importInstance(sources, answers);
}

/// By enumeration, in the file's units.
inline std::string optimumOf(const Instance& instance) {
    Cost least = INT64_MAX;
    forEachPermutation(instance.size(),
                       [&](const Permutation& p) { least = std::min(least, instance.cost(p)); });
    return Decimal{least, instance.costDecimals()}.text();
}

inline ParameterValues answer(const std::string& name, const std::string& value) {
    return {{name, value}};
}

/// The message of the InputError, after the question's name in brackets if it is one.
template <class Action>
std::string refusalOf(const Action& action) {
    try {
        action();
    } catch (const InputError& error) {
        return (error.parameter().empty() ? "" : "[" + error.parameter() + "] ") + error.what();
    }
    return "accepted";
}

inline std::string remarksOf(const OpenedInstance& opened) {
    std::string text;
    for (const std::string& remark : opened.remarks) {
        text += remark + '\n';
    }
    return text;
}

}  // namespace qap::test

#define EXPECT_SAYS(text, part) EXPECT_PRED_FORMAT2(testing::IsSubstring, part, text)
