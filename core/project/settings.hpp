#pragma once

#include <map>
#include <string>
#include <vector>

/// The keys under which projects store the window's controls, and by which lessons set them. A key and the
/// ids of its values never change.
namespace qap {

struct SettingKey {
    enum class Role {
        Run,   ///< It decides what a run does, so changing it is unsaved work.
        Look,  ///< It only decides what is shown.
    };
    /// A list or a form has one setting for each entry, under "name/entry".
    std::string name;
    Role role = Role::Run;
};

/// In the order in which they are applied: a control comes after those that fill it in.
const std::vector<SettingKey>& settingKeys();

/// Whether both have the same values for all keys that are not of the role Look.
bool sameRunSettings(const std::map<std::string, std::string>& one,
                     const std::map<std::string, std::string>& other);

/// Version 1 stored a menu's visible text and a tab's position, and its lessons named a table's rows by their
/// labels and its columns ("table/column") by position. These are the ids that such a value can stand for.
std::vector<std::string> idsOfVersion1(const std::string& key, const std::string& value);

/// Whether any value is an id, which version 1 would not understand.
bool hasChoiceIds(const std::map<std::string, std::string>& settings);

}  // namespace qap
