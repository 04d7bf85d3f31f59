#pragma once

#include "core/search/solver.hpp"

namespace qap {

inline const std::string externalName = "external";

/// A run of a user's own solver that crashed, hung or printed nonsense.
class SolverFailure : public std::runtime_error {
public:
    SolverFailure(const std::string& cause, std::string output)
        : std::runtime_error(cause), output_(std::move(output)) {}

    /// The beginning and the end of all that it printed.
    const std::string& output() const { return output_; }

private:
    std::string output_;
};

/// Runs the program of its parameter "command" on a renamed copy of the instance, and evaluates the
/// permutations that it prints. It needs a budget in time, and throws SolverFailure.
/// Whoever takes a command from a file must have the user agree to it first.
const Solver& externalSolver();

/// Throws InputError unless the command names a program and {instance}, and no unknown placeholder.
void checkCommand(const std::string& command);

}  // namespace qap
