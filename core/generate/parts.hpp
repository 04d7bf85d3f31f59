#pragma once

#include "core/generate/generator.hpp"

namespace qap {

/// An instance while its parts work on it: first that of the distances, then that of the flows.
struct Draft {
    const ParameterValues& values;
    std::stop_token stop;  ///< A part that sees this may leave its work unfinished.
    Random random;         ///< Each part has a stream of its own.
    std::string distancePart;
    Matrix a;
    std::vector<Matrix> flows;  ///< One, of zeros, at first.
    std::vector<int> grid =
        {};  ///< The sides of the locations' grid, if they fill one; the last runs fastest.
    Construction construction = {};
    bool identityPlanted = false;

    int size() const { return a.size(); }
    Matrix& b() { return flows.front(); }
    int integer(const std::string& name) const {
        return static_cast<int>(valueOf<std::int64_t>(values, name));
    }
    double real(const std::string& name) const { return valueOf<double>(values, name); }
};

/// A way to make distances, or flows.
struct Part {
    std::string name;
    Parameters parameters;  ///< Parts that give a parameter the same name share it.
    std::function<void(Draft&)> fill;
    /// If it cannot make every size: the nearest one that it can.
    std::function<std::int64_t(const ParameterValues&, std::int64_t)> nearestSize = {};
};

struct Parts {
    std::vector<Part> distances;
    std::vector<Part> flows;
};

/// Completes a family, whose names and presets are set, from its parts. Its parameters are the size, a choice
/// of "distances" and of "flows" where there are several, and those of the parts.
Generator assembled(Generator family, int defaultSize, const Parts& parts);

Parameter wholeParameter(const std::string& name, const std::string& label, const std::string& symbol,
                         const std::string& help, std::int64_t initial, double minimum, double maximum);
// Parameters that several families share.
Parameter symmetryParameter();
Parameter objectivesParameter();
Parameter baseFlowParameter();

/// Gives every cell off the diagonal the value draw(i, j): one draw for each pair if `symmetric`.
template <class Draw>
void drawCells(Matrix& m, bool symmetric, Draw draw) {
    for (int i = 0; i < m.size(); ++i) {
        for (int j = 0; j < (symmetric ? i : m.size()); ++j) {
            m(i, j) = i != j ? draw(i, j) : 0;
            if (symmetric) {
                m(j, i) = m(i, j);
            }
        }
    }
}

}  // namespace qap
