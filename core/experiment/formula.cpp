#include "core/experiment/formula.hpp"

#include <charconv>
#include <cmath>

#include "core/util/error.hpp"

namespace qap {
namespace {

constexpr std::size_t longestFormula = 200;  ///< Which also bounds the recursion.

class Reader {
public:
    Reader(const std::string& text, int size) : text_(text), size_(size) {}

    double whole() {
        const double value = sum();
        require(!skipSpaces(), "an operator");
        return value;
    }

private:
    double sum() {
        for (double value = product();;) {
            if (accept("+")) {
                value += product();
            } else if (accept("-")) {
                value -= product();
            } else {
                return value;
            }
        }
    }

    double product() {
        for (double value = power();;) {
            if (accept("*")) {
                value *= power();
            } else if (accept("/")) {
                value /= power();
            } else {
                return value;
            }
        }
    }

    double power() {
        if (accept("-")) {
            return -power();
        }
        const double base = atom();
        return accept("^") ? std::pow(base, power()) : base;
    }

    double atom() {
        if (const bool least = accept("min("); least || accept("max(")) {
            const double first = until(",");
            return least ? std::fmin(first, until(")")) : std::fmax(first, until(")"));
        }
        if (accept("exp(")) {
            return std::exp(until(")"));
        }
        if (accept("log(")) {
            return std::log(until(")"));
        }
        if (accept("sqrt(")) {
            return std::sqrt(until(")"));
        }
        if (accept("(")) {
            return until(")");
        }
        if (accept("N") || accept("n")) {
            return size_;
        }
        double value = 0;
        const auto [end, error] = std::from_chars(text_.data() + at_, text_.data() + text_.size(), value);
        require(error == std::errc(), "a number, N or a function");
        at_ = end - text_.data();
        return value;
    }

    double until(const std::string& closing) {
        const double value = sum();
        require(accept(closing), "'" + closing + "'");
        return value;
    }

    bool skipSpaces() {
        at_ = std::min(text_.size(), text_.find_first_not_of(' ', at_));
        return at_ < text_.size();
    }

    bool accept(const std::string& word) {
        const bool there = skipSpaces() && text_.compare(at_, word.size(), word) == 0;
        at_ += there ? word.size() : 0;
        return there;
    }

    void require(bool holds, const std::string& wanted) const {
        if (!holds) {
            throw InputError("\"" + text_ + "\" needs " + wanted + " at character " +
                             std::to_string(at_ + 1));
        }
    }

    const std::string& text_;
    int size_;
    std::size_t at_ = 0;
};

}  // namespace

double evaluateFormula(const std::string& formula, int size) {
    if (formula.size() > longestFormula) {
        throw InputError("a formula has at most " + std::to_string(longestFormula) + " characters");
    }
    return Reader(formula, size).whole();
}

}  // namespace qap
