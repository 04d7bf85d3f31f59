#pragma once

#include <limits>
#include <optional>

#include "core/model/parameters.hpp"

namespace qap::cli {

struct Option {
    std::string name;        ///< "--seed", or "FILE" for a positional argument.
    std::string value = {};  ///< What the help calls its value; empty for a switch or a positional.
    std::string help = {};
    bool required = false;
    std::string shortName = {};  ///< Such as "-o".
    std::string owners = {};     ///< The families or solvers whose parameter this is, if it is one.
    bool many = false;           ///< It may be given several times.
};

/// Adds one option for each parameter. Owners that have a parameter of the same name share its option.
void addParameterOptions(std::vector<Option>& options, const std::string& owner,
                         const Parameters& parameters);

/// What the user typed, by option name. The readers throw InputError for a value that does not fit.
class Arguments {
public:
    void set(const Option& option, const std::vector<std::string>& texts);

    bool has(const std::string& name) const { return texts_.contains(name); }
    std::string text(const std::string& name, const std::string& fallback = {}) const;
    std::vector<std::string> texts(const std::string& name) const;
    std::optional<std::int64_t> integer(const std::string& name,
                                        std::int64_t least = std::numeric_limits<std::int64_t>::min(),
                                        std::int64_t most = std::numeric_limits<std::int64_t>::max()) const;
    std::optional<double> seconds(const std::string& name) const;
    std::uint64_t seed() const;
    /// The parameters that were given, all of which must be among those of `owner`.
    ParameterValues values(const std::string& owner, const Parameters& parameters) const;

private:
    std::map<std::string, std::vector<std::string>> texts_;
    std::map<std::string, std::string> owners_;  ///< Of the given options that are parameters.
};

}  // namespace qap::cli
