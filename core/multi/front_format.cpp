#include "core/multi/front_format.hpp"

#include "core/io/words.hpp"

namespace qap {
namespace {

FrontPoint takePoint(Words& words, const std::string& file, const Instance& instance) {
    const int line = words.line();
    const auto fault = [&](const std::string& cause) { return InputError(cause, file, line); };
    const auto expect = [&](bool more) {
        if (more != (!words.done() && words.line() == line)) {
            throw fault("a line of this instance's front has " + std::to_string(instance.size()) +
                        " locations and " + std::to_string(instance.objectives()) +
                        " costs, and this one has " + (more ? "fewer" : "more") + " numbers");
        }
    };
    Permutation places;
    for (int k = 0; k < instance.size(); ++k) {
        expect(true);
        const std::int64_t place = words.takeInteger();
        places.push_back(place >= 1 && place <= instance.size() ? static_cast<int>(place) - 1 : -1);
    }
    if (!isPermutation(places)) {
        throw fault("the line does not start with a permutation of 1 to " + std::to_string(instance.size()));
    }
    std::vector<Cost> stated;
    for (int k = 0; k < instance.objectives(); ++k) {
        expect(true);
        stated.push_back(words.peekDecimal().value.inUnits(instance.costDecimals()).value_or(INT64_MAX));
        words.advance();
    }
    expect(false);
    for (const Permutation& p : {inverse(places), places}) {
        if (FrontPoint point = frontPointOf(instance, p); point.costs == stated) {
            return point;
        }
    }
    throw fault("the costs are not those of its permutation; is this the front of another instance?");
}

}  // namespace

Front parseFront(std::string_view text, const std::string& file, const Instance& instance) {
    Front front;
    for (Words words(text, file); !words.done();) {
        front.push_back(takePoint(words, file, instance));
    }
    if (front.empty()) {
        throw InputError("holds no front", file);
    }
    return front;
}

std::string formatFront(const Front& front, int decimals) {
    std::string text;
    for (const FrontPoint& point : front) {
        for (const int place : inverse(point.permutation)) {
            text.append(std::to_string(place + 1)).push_back(' ');
        }
        for (const Cost cost : point.costs) {
            text.append(Decimal{cost, decimals}.text()).push_back(' ');
        }
        text.back() = '\n';
    }
    return text;
}

}  // namespace qap
