#include "core/io/project_instance.hpp"

#include "core/io/stored_json.hpp"

namespace qap {

bool looksLikeProject(std::string_view text) {
    const std::size_t first = text.find_first_not_of(" \t\n");
    return first != std::string_view::npos && text[first] == '{';
}

ProjectInstance parseProjectInstance(std::string_view text, const std::string& file) {
    ProjectInstance part;
    stored::readProjectJson(text, file, [&](const stored::Json& json, const InstancePtr& instance) {
        part = {.instance = instance,
                .given = stored::solutionUnder(json, "given", *instance),
                .found = stored::solutionUnder(json, "found", *instance),
                .status = json.at("status").get<std::string>()};
    });
    return part;
}

}  // namespace qap
