#include "app/cli/command.hpp"
#include "app/cli/terminal.hpp"
#include "core/project/project_files.hpp"
#include "core/project/project_format.hpp"

#include <algorithm>

#include "core/io/instance_saving.hpp"

namespace qap::cli {
namespace {

Report runConvert(const Arguments& arguments) {
    const std::filesystem::path output = arguments.text("--output");
    std::vector<std::string> inputs{arguments.text("FILE")};
    std::ranges::copy(arguments.texts("FILE2"), std::back_inserter(inputs));
    requireOutput(output, inputs);
    formOfPath(output);
    std::vector<TextSource> sources(inputs.size() > 1 ? inputs.size() : 0);
    std::transform(inputs.begin(), inputs.begin() + std::ssize(sources), sources.begin(), readSource);
    OpenedInstance opened = sources.empty() ? openInstance(inputs[0], readAnswers(arguments))
                                            : importInstance(sources, readAnswers(arguments));
    Project project = asProject(opened, inputs[0]);

    warn(opened.remarks);
    const std::filesystem::path beside = companionPath(inputs[0], ".sln");
    std::error_code absent;
    if (!opened.project && inputs.size() < 3 && lowerCaseExtension(output) != projectExtension &&
        (equivalent(beside, companionPath(output, ".sln"), absent) ||
         equivalent(companionPath(inputs[0], ".json"), companionPath(output, ".json"), absent))) {
        // The input's companions serve the output as they are, and must not be written over.
        InstanceData bare = project.instance->data();
        bare.planted.reset();
        bare.recipe.reset();
        project = {std::make_shared<const Instance>(std::move(bare))};
    }
    project.file = project.experiment.empty() ? std::filesystem::path() : absolute(output);
    std::vector<std::string> losses;
    const std::vector<std::filesystem::path> files = saveAs(output, project, losses);
    warn(losses);
    return {{"n", "Size", std::int64_t{opened.instance->size()}},
            {"distances", "Distances", describeRoles(project.instance->roles())},
            {"files", "Written", std::vector<std::string>(files.begin(), files.end())}};
}

}  // namespace

Command convertCommand() {
    return {"convert",
            "Write an instance in another format, or join two matrices into one",
            {{.name = "FILE", .help = "An instance, or the matrix A.", .required = true},
             {.name = "FILE2",
              .help = "The matrix B, then any further matrix, and a solution such as today's layout.",
              .many = true},

             {.name = "--output",
              .value = "OUT",
              .help = "Its ending gives the format: .csv, .tsv, .fromto.csv (a from-to list), .json, .dzn "
                      "(MiniZinc), .qapproj, or else QAPLIB.",
              .required = true,
              .shortName = "-o"}},
            runConvert};
}

}  // namespace qap::cli
