#include "core/io/component_files.hpp"

#include "core/generate/composite/own_components.hpp"
#include "core/io/instance_reading.hpp"
#include "core/util/error.hpp"

namespace qap {

std::string readComponents(const std::vector<std::filesystem::path>& paths) {
    std::string text;
    for (const std::filesystem::path& path : paths) {
        const OpenedInstance opened = readInstance(path);
        if (!opened.solution) {
            throw InputError("a component needs its solution in a .sln file beside it", path);
        }
        if (opened.instance->costDecimals() > 0) {
            throw InputError("a component must have whole numbers", path);
        }
        text += (text.empty() ? "" : ";") + encodeComponent(*opened.instance, opened.solution->permutation);
    }
    return text;
}

}  // namespace qap
