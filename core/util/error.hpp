#pragma once

#include <stdexcept>
#include <string>

namespace qap {

/// Bad input from a user. what() reads "file, line 3: cause", without the parts that are unknown.
class InputError : public std::runtime_error {
public:
    explicit InputError(const std::string& cause, const std::string& file = {}, int line = 0)
        : std::runtime_error(place(file, line) + cause), cause_(cause), file_(file), line_(line) {}

    /// An error that a form shows next to the control of the parameter `name`.
    static InputError inParameter(const std::string& name, const std::string& cause) {
        InputError error(cause);
        error.parameter_ = name;
        return error;
    }

    /// This error, as one that the parameter or option `name` would mend.
    InputError about(const std::string& name) const {
        InputError error = *this;
        error.parameter_ = name;
        return error;
    }

    const std::string& cause() const { return cause_; }
    const std::string& file() const { return file_; }
    int line() const { return line_; }  ///< From 1; 0 when unknown.
    const std::string& parameter() const { return parameter_; }

private:
    static std::string place(const std::string& file, int line) {
        const std::string at = line > 0 ? (file.empty() ? "line " : ", line ") + std::to_string(line) : "";
        return file.empty() && at.empty() ? "" : file + at + ": ";
    }

    std::string cause_;
    std::string file_;
    int line_;
    std::string parameter_;
};

}  // namespace qap
