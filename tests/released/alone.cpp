// A header that was split still declares all of its parts when it is the only one included.

#include "core/io/instance_files.hpp"

bool copiesAsProject(const std::filesystem::path& from, const std::filesystem::path& to) {
    const qap::OpenedInstance opened = qap::openInstance(from);
    std::vector<std::string> losses;
    qap::requireSavable(to, false);
    return opened.project && qap::saveAs(to, *opened.project, losses).size() == 1 && losses.empty();
}
