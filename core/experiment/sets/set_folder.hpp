#pragma once

#include <filesystem>

#include "core/model/instance.hpp"

namespace qap {

/// One row of a set's manifest. Costs are as they are printed.
struct SetMember {
    std::string name;  ///< Of its files, without their endings.
    int size = 0;
    std::string checksum = {};  ///< SHA-256 of its instance file.
    std::string cost = {};      ///< The lowest known.
    std::string status = {};    ///< A statusName().
    std::string lowerBound = {};
    std::string method = {};  ///< What gave the bound.
    std::string plantedCost = {};
    std::string meanCost = {};
    std::string shortcut = {};  ///< One that reached the cost, if any did.
    std::string solver = {};    ///< The one whose runs were counted,
    std::string budget = {};    ///< and what each was allowed.
    int hits = 0;
    int runs = 0;
    std::string meanGap = {};  ///< Of those runs, in per cent.
    int tries = 1;             ///< The seeds that it took.
    std::string design = {};   ///< Its family and what the plan varied.
    bool operator==(const SetMember&) const = default;
};

std::string formatSetManifest(const std::vector<SetMember>& members);
/// Finds the columns by their titles; file, sha256, cost and status must be there. Throws InputError.
std::vector<SetMember> parseSetManifest(std::string_view text, const std::string& file);

/// A benchmark set on disk. Only key() is secret.
class SetFolder {
public:
    explicit SetFolder(std::filesystem::path path) : path_(std::move(path)) {}

    const std::filesystem::path& path() const { return path_; }
    std::filesystem::path instances() const { return path_ / "instances"; }
    std::filesystem::path key() const { return path_ / "key"; }
    std::filesystem::path manifest() const { return key() / "manifest.csv"; }
    std::filesystem::path planFile() const { return key() / "set.json"; }
    std::filesystem::path instanceFile(const std::string& name) const {
        return instances() / (name + ".dat");
    }
    std::filesystem::path solutionFile(const std::string& name) const { return key() / (name + ".sln"); }
    std::filesystem::path recipeFile(const std::string& name) const { return key() / (name + ".json"); }

    /// Throws InputError if a file at this path would be among the instances or in the key.
    void requireOutside(const std::filesystem::path& file) const;

    /// Throws InputError unless its instance file is the one that the key was made for.
    void requireIntact(const SetMember& member) const;

    /// These throw InputError if the key is missing or damaged.
    std::vector<SetMember> members() const;
    /// Also if it does not have the manifest's cost.
    Solution solutionOf(const SetMember& member, const Instance& instance) const;
    /// Empty for an instance that was not generated.
    std::optional<Recipe> recipeOf(const std::string& name) const;

private:
    std::filesystem::path path_;
};

/// Whether it has a key with a manifest.
bool isSet(const std::filesystem::path& folder);
/// The set among whose instances this file lies.
std::optional<SetFolder> setOfInstance(const std::filesystem::path& file);

}  // namespace qap
