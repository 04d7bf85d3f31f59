#pragma once

#include <vector>

#include "core/util/error.hpp"

namespace qap {

/// The item of this name. Throws InputError, which lists the names and calls the items `kind`.
template <class Named>
const Named& findNamed(const std::vector<Named>& items, const std::string& name, const std::string& kind) {
    std::string names;
    for (const Named& item : items) {
        if (item.name == name) {
            return item;
        }
        names += (names.empty() ? "" : ", ") + item.name;
    }
    throw InputError("there is no " + kind + " \"" + name + "\"; choose from " + names);
}

}  // namespace qap
